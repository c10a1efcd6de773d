package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/departure"
)

// send puts the request on the wire, in such a way that net/http cannot put a write there twice.
func (x *call) send(ctx context.Context) (*http.Response, error) {
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("not sent: %w", err)
	}
	ctx, x.watchdog = watch(ctx, x.settings.Timeout)
	var trace *departure.Trace
	if x.op.Write {
		ctx, trace = departure.Watch(ctx)
	}
	req, err := x.build(ctx)
	if err != nil {
		defer x.watchdog.stop()
		if ctx.Err() != nil { // the file stalled
			return nil, fmt.Errorf("not sent: %w", x.watchdog.explain(err))
		}
		return nil, fmt.Errorf("%w: %w", api.ErrInvalid, err)
	}

	x.attempts++
	resp, err := x.httpClient().Do(req)
	if err == nil {
		if err := x.refusedElsewhere(req, resp); err != nil {
			return nil, err
		}
		return resp, nil
	}
	if wrapped, ok := errors.AsType[*url.Error](err); ok { // its URL holds customers' names, or a download's signature
		err = wrapped.Err
	}
	err = x.watchdog.explain(err)
	x.watchdog.stop()
	if x.op.Write && !trace.NeverLeft(err) {
		return nil, fmt.Errorf("%w: %w", err, api.ErrOutcomeUnknown)
	}
	return nil, err
}

// server is the URL that the operation's path follows.
func (x *call) server() string {
	if x.settings.BaseURL != "" {
		return x.settings.BaseURL
	}
	return x.vendor.Server(x.op)
}

func (x *call) build(ctx context.Context) (*http.Request, error) {
	head := *x.request
	head.Body = nil // only x.body may touch it: an earlier attempt's transport can still be reading
	req, err := head.HTTP(x.describe(ctx), x.server())
	if err != nil {
		return nil, err
	}
	accept := "application/json" // without it, Zoom answers in XML
	if x.download {
		accept += ", */*"
	}
	values := []string{x.vendor.Scheme + " " + x.token, accept, "partnerbill"}
	req.Header["Authorization"], req.Header["Accept"], req.Header["User-Agent"] = values[0:1:1], values[1:2:2], values[2:3:3]

	if x.body != nil {
		// net/http replays a request that has no body, or has GetBody, after some HTTP/2 resets. So a write has a body and no
		// GetBody. It has no Idempotency-Key either: Zoom ignores it, and net/http's HTTP/1.1 transport takes it as permission to
		// send a request again.
		req.Body, req.ContentLength, err = x.body.open(x.watchdog)
	}
	return req, err
}

// httpClient follows redirects only for a GET. Any other request would be repeated, or turned into a GET.
func (x *call) httpClient() *http.Client {
	switch {
	case x.op.Method != http.MethodGet:
		return x.direct
	case x.download:
		return x.anyOrigin
	}
	return x.sameOrigin
}
