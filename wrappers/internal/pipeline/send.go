package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/sendtrace"
)

// send puts the request on the wire, in such a way that net/http cannot put a write there twice.
func (c *call) send(ctx context.Context) (*http.Response, error) {
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("not sent: %w", err)
	}
	ctx, c.watchdog = watch(ctx, c.settings.Timeout)
	var trace *sendtrace.Trace
	if c.op.Write {
		ctx, trace = sendtrace.Watch(ctx)
	}
	req, err := c.build(ctx)
	if err != nil {
		defer c.watchdog.stop()
		if ctx.Err() != nil { // the file stalled
			return nil, fmt.Errorf("not sent: %w", c.watchdog.explain(err))
		}
		return nil, fmt.Errorf("%w: %w", api.ErrInvalid, err)
	}

	c.attempts++
	resp, err := c.httpClient().Do(req)
	if err == nil {
		if err := c.refusedElsewhere(req, resp); err != nil {
			return nil, err
		}
		return resp, nil
	}
	if wrapped, ok := errors.AsType[*url.Error](err); ok { // its URL holds customers' names, or a download's signature
		err = wrapped.Err
	}
	err = c.watchdog.explain(err)
	c.watchdog.stop()
	if c.op.Write && !trace.NeverLeft(err) {
		return nil, fmt.Errorf("%w: %w", err, api.ErrOutcomeUnknown)
	}
	return nil, err
}

// server is the URL that the operation's path follows.
func (c *call) server() string {
	if c.settings.BaseURL != "" {
		return c.settings.BaseURL
	}
	return c.vendor.Server(c.op)
}

func (c *call) build(ctx context.Context) (*http.Request, error) {
	head := *c.request
	head.Body = nil // only c.body may touch it: an earlier attempt's transport can still be reading
	req, err := head.HTTP(c.describe(ctx), c.server())
	if err != nil {
		return nil, err
	}
	accept := "application/json" // without it, Zoom answers in XML
	if c.download {
		accept += ", */*"
	}
	values := []string{c.vendor.Scheme + " " + c.token, accept, "partnerbill"}
	req.Header["Authorization"], req.Header["Accept"], req.Header["User-Agent"] = values[0:1:1], values[1:2:2], values[2:3:3]

	if c.body != nil {
		// net/http replays a request that has no body, or has GetBody, after some HTTP/2 resets. So a write has a body and no
		// GetBody. It has no Idempotency-Key either: Zoom ignores it, and net/http's HTTP/1.1 transport takes it as permission to
		// send a request again.
		req.Body, req.ContentLength, err = c.body.open(c.watchdog)
	}
	return req, err
}

// httpClient follows redirects only for a GET. Any other request would be repeated, or turned into a GET.
func (c *call) httpClient() *http.Client {
	switch {
	case c.op.Method != http.MethodGet:
		return c.direct
	case c.download:
		return c.anyOrigin
	}
	return c.sameOrigin
}
