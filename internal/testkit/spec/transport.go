package spec

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"slices"
	"sync"
)

// Transport is an [http.RoundTripper] that validates each exchange with kin-openapi, and records it.
// It changes nothing that passes. Calls of a token endpoint, which no spec describes, pass unrecorded.
type Transport struct {
	// Next sends the requests.
	Next http.RoundTripper
	// Quick is for thousands of requests. It validates as the stubs do: see stub.Quick.
	Quick bool

	mu        sync.Mutex
	exchanges []Exchange
}

// Exchanges returns the exchanges so far, in order.
func (t *Transport) Exchanges() []Exchange {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Clone(t.exchanges)
}

// Violations returns those of all exchanges so far, or nil.
func (t *Transport) Violations() error {
	var all []error
	for _, e := range t.Exchanges() {
		all = append(all, e.Violation)
	}
	return errors.Join(all...)
}

// RoundTrip holds both bodies in memory. A request that gets no reply is validated and recorded too.
func (t *Transport) RoundTrip(r *http.Request) (*http.Response, error) {
	if isForToken(r) {
		return t.Next.RoundTrip(r)
	}
	r = r.Clone(r.Context())
	sent, err := buffer(&r.Body)
	if err != nil {
		return nil, err
	}
	e := begin(r, sent, t.Quick)
	defer t.record(e)
	reply, err := t.Next.RoundTrip(r)
	if err != nil {
		return nil, err
	}
	received, err := buffer(&reply.Body)
	if err != nil {
		return nil, err
	}
	e.answer(reply.StatusCode, reply.Header, received)
	return reply, nil
}

func (t *Transport) record(e *Exchange) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.exchanges = append(t.exchanges, *e)
}

// buffer reads and closes a body, and puts a copy in its place.
func buffer(body *io.ReadCloser) ([]byte, error) {
	if *body == nil || *body == http.NoBody {
		return nil, nil
	}
	data, err := io.ReadAll(*body)
	err = errors.Join(err, (*body).Close())
	*body = io.NopCloser(bytes.NewReader(data))
	return data, err
}
