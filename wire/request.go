package wire

import (
	"context"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
)

// Request is a call of an operation that has not been sent. The generated New…Request functions build and check one.
type Request struct {
	// Operation is the endpoint to call.
	Operation *Operation
	// Path is the operation's path with the ids filled in and escaped.
	Path string
	// Query holds the parameters that are set. It may be nil.
	Query url.Values
	// Header holds the header parameters and the body's Content-Type. It may be nil.
	Header http.Header
	// Body is nil if the operation takes none.
	Body io.Reader
	// Err names the field that makes the request surely invalid. Such a request must not be sent.
	Err error
}

// HTTP returns r as a request to server, a URL such as [Operation.Server]. It fails with r.Err if that is set.
func (r *Request) HTTP(ctx context.Context, server string) (*http.Request, error) {
	if r.Err != nil {
		return nil, r.Err
	}
	target := strings.TrimSuffix(server, "/") + r.Path
	if len(r.Query) > 0 {
		target += "?" + r.Query.Encode()
	}
	req, err := http.NewRequestWithContext(ctx, r.Operation.Method, target, r.Body)
	if err != nil {
		return nil, fmt.Errorf("building the request: %w", err)
	}
	maps.Copy(req.Header, r.Header)
	return req, nil
}
