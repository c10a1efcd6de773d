package sandbox

import (
	"errors"
	"net/http"
	"sync"

	billingserver "github.com/partnerbill/partnerbill/gen/billing/server"
	commerceserver "github.com/partnerbill/partnerbill/gen/commerce/server"
	zohoserver "github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/billingfake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	zoomPrefix    = "/v2"
	zoomTokenPath = "/oauth/token"    //nolint:gosec // a path
	zohoTokenPath = "/oauth/v2/token" //nolint:gosec // a path
)

// ServeHTTP serves both vendors at the paths that [Sandbox.URL] names.
// It serves no control routes: the package control adds those.
// To drop a connection it panics with [http.ErrAbortHandler], which an [http.Server] expects.
func (s *Sandbox) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.delay(r)
	w.Header().Set("Date", s.Now().Format(http.TimeFormat))
	s.routes.ServeHTTP(w, r)
}

func (s *Sandbox) newRoutes() http.Handler {
	zoom, zoho := zoomVendor{}, zohoVendor{}
	mux := http.NewServeMux()
	mux.Handle("POST "+zoomTokenPath, s.tracked(s.tokenEndpoint(zoom, http.StatusBadRequest, s.checkZoomGrant)))
	mux.Handle("POST "+zohoTokenPath, s.tokenEndpoint(zoho, http.StatusOK, s.checkZohoGrant)) // Zoho refuses with HTTP 200
	mux.Handle(zoomPrefix+"/commerce/", s.tracked(lazily(func() http.Handler {
		return commerceserver.NewHandler(s.commerce, commerceserver.Options{
			Prefix: zoomPrefix, Middleware: s.pipeline(zoom), OnInvalid: onInvalid(zoom, badRequest), OnError: onError(zoom),
		})
	})))
	mux.Handle(zoomPrefix+"/", s.tracked(lazily(func() http.Handler {
		return billingserver.NewHandler(s.billing, billingserver.Options{
			Prefix: zoomPrefix, Middleware: s.pipeline(zoom), OnInvalid: onInvalid(zoom, billingfake.Invalid), OnError: onError(zoom),
		})
	})))
	mux.Handle("/api/", lazily(func() http.Handler {
		return zohoserver.NewHandler(s.zoho, zohoserver.Options{
			Middleware: s.pipeline(zoho), OnInvalid: onInvalid(zoho, badRequest), OnError: onError(zoho),
		})
	}))
	return mux
}

// lazily spares a test the parsing of the specs that it does not use.
func lazily(build func() http.Handler) http.Handler {
	handler := sync.OnceValue(build)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handler().ServeHTTP(w, r) })
}

// errorHandler is the type of the stubs' OnInvalid and OnError.
type errorHandler = func(http.ResponseWriter, *http.Request, error)

func onInvalid(v vendor, refusal func(*wire.Operation, error) error) errorHandler {
	return func(w http.ResponseWriter, r *http.Request, err error) {
		var op *wire.Operation
		if reply, ok := w.(*lockedReply); ok {
			op = reply.op
		}
		onError(v)(w, r, refusal(op, err))
	}
}

func onError(v vendor) errorHandler {
	return func(w http.ResponseWriter, _ *http.Request, err error) {
		reply, ok := w.(*lockedReply)
		if ok && reply.released {
			drop() // the reply is under way, and must not look complete
		}
		if ok && errors.Is(err, errors.ErrUnsupported) && reply.answerWithExample() {
			return
		}
		refuse(w, v, err)
	}
}

func badRequest(_ *wire.Operation, err error) error {
	return fake.RefuseStatus(http.StatusBadRequest, err.Error())
}
