// Package scripted is the tests' stand-in for a network and a vendor. Nothing in it dials, so it works in a synctest bubble.
//
// A [Vendor] gives the [Answer] that a test has scripted, and records what it is sent. A [Transport] is any function, as a rule
// one that stands before the sandbox and changes some of its replies.
package scripted

import (
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Transport is a function that serves as an [http.RoundTripper].
type Transport func(*http.Request) (*http.Response, error)

// RoundTrip calls f.
func (f Transport) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// Through is the option that makes a client send its requests to f.
func Through(f Transport) api.Option { return api.WithHTTPClient(&http.Client{Transport: f}) }

// Response is a reply to r. It takes headers as pairs of name and value.
func Response(r *http.Request, status int, body string, headers ...string) *http.Response {
	resp := &http.Response{
		StatusCode: status, Header: http.Header{}, Request: r, Body: io.NopCloser(strings.NewReader(body)), ContentLength: int64(len(body)),
	}
	for pair := range slices.Chunk(headers, 2) {
		resp.Header.Set(pair[0], pair[1])
	}
	return resp
}

// Rewrite changes the body of a reply.
func Rewrite(resp *http.Response, change func(body string) string) (*http.Response, error) {
	body, err := io.ReadAll(resp.Body)
	if err = errors.Join(err, resp.Body.Close()); err != nil {
		return nil, err
	}
	changed := change(string(body))
	resp.Body, resp.ContentLength = io.NopCloser(strings.NewReader(changed)), int64(len(changed))
	return resp, nil
}
