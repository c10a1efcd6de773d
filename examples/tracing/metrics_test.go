package tracing_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	sdk "go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// withMetrics measures every call by its operation and its outcome. Page somebody on the outcome "unknown", and on no other.
// Keys, references and paths would make too many series: they are in the log.
func withMetrics(meter metric.Meter) (api.Option, error) {
	attempts, attemptsErr := meter.Int64Counter("partnerbill.call.attempts")
	duration, durationErr := meter.Float64Histogram("partnerbill.call.duration", metric.WithUnit("s"))
	waited, waitedErr := meter.Float64Histogram("partnerbill.call.rate_limit_wait", metric.WithUnit("s"))
	return api.WithObserver(func(ctx context.Context, call api.CallReport) {
		operation := call.Operation.ID
		if call.Operation.Proof == nil { // a call of Do, whose id has its path
			operation = call.Operation.Method
		}
		labels := metric.WithAttributes(
			attribute.String("vendor", call.Vendor), attribute.String("operation", operation), attribute.String("outcome", call.Outcome))
		attempts.Add(ctx, int64(call.Attempts), labels)
		duration.Record(ctx, call.Duration.Seconds(), labels)
		waited.Record(ctx, call.RateLimitWait.Seconds(), labels)
	}), errors.Join(attemptsErr, durationErr, waitedErr)
}

// A change whose reply is lost, and which the client then finds, counts as recovered.
func Example_metrics() {
	ctx, sb := context.Background(), sandbox.New()
	defer sb.Close()
	reader := sdk.NewManualReader() // in production, your exporter
	metrics, err := withMetrics(sdk.NewMeterProvider(sdk.WithReader(reader)).Meter("partnerbill"))
	if err != nil {
		log.Panic(err)
	}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), metrics)...)
	if err != nil {
		log.Panic(err)
	}

	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})
	if _, err := zc.Billing.Plans.SetHosts(ctx, "sub-00001", zoom.HostChange{From: 40, To: 45}); err != nil {
		log.Panic(err)
	}

	var collected metricdata.ResourceMetrics
	if err := reader.Collect(ctx, &collected); err != nil {
		log.Panic(err)
	}
	var lines []string
	for _, m := range collected.ScopeMetrics[0].Metrics {
		if sum, ok := m.Data.(metricdata.Sum[int64]); ok {
			for _, point := range sum.DataPoints {
				lines = append(lines, fmt.Sprint(m.Name, " ", point.Attributes.Encoded(attribute.DefaultEncoder()), " ", point.Value))
			}
		}
	}
	for _, line := range slices.Sorted(slices.Values(lines)) {
		fmt.Println(line)
	}
	// Output:
	// partnerbill.call.attempts operation=getPlans,outcome=ok,vendor=zoom 2
	// partnerbill.call.attempts operation=updateBasePlan,outcome=recovered,vendor=zoom 1
}
