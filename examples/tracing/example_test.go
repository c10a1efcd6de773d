package tracing_test

import (
	"context"
	"fmt"
	"log"
	"net/http"

	"go.opentelemetry.io/contrib/instrumentation/net/http/otelhttp"
	"go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// spanName gives one span the name of its operation. A request for a token has no operation.
func spanName(_ string, r *http.Request) string {
	if op := api.OperationFrom(r.Context()); op != nil {
		return op.API + " " + op.ID
	}
	return "token"
}

// Each attempt at a call is one span. A span records the request's URL, whose query can hold a customer's name.
func Example() {
	sb := sandbox.New()
	defer sb.Close()
	spans := tracetest.NewSpanRecorder() // in production, your exporter

	transport := otelhttp.NewTransport(
		sb.HTTPClient().Transport, // in production, http.DefaultTransport
		otelhttp.WithSpanNameFormatter(spanName),
		otelhttp.WithTracerProvider(trace.NewTracerProvider(trace.WithSpanProcessor(spans))),
	)
	options := append(sb.ZoomOptions(), api.WithHTTPClient(&http.Client{Transport: transport}))
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), options...)
	if err != nil {
		log.Panic(err)
	}

	if _, err := zc.Commerce.Orders.List(context.Background(), commerce.ListOrdersParams{}); err != nil {
		log.Panic(err)
	}
	for _, span := range spans.Ended() {
		fmt.Println(span.Name())
	}
	// Output:
	// token
	// zoom-commerce listOrders
}
