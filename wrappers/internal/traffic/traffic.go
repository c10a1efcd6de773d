// Package traffic writes each request and reply to a log, for a person to read.
package traffic

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
)

// Attempt is what an HTTP request to an API stands for. A request for a token has none.
type Attempt struct {
	Request *wire.Request
	Secrets secret.Set
}

// Operation is for api.OperationFrom.
func (a *Attempt) Operation() *wire.Operation { return a.Request.Operation }

// WithAttempt returns the context for the HTTP request of a.
func WithAttempt(ctx context.Context, a *Attempt) context.Context {
	return context.WithValue(ctx, options.AttemptKey{}, a)
}

// attemptOf returns the attempt that ctx belongs to, or nil.
func attemptOf(ctx context.Context) *Attempt {
	a, _ := ctx.Value(options.AttemptKey{}).(*Attempt)
	return a
}

// Around returns a copy of client whose traffic goes to log.
func Around(client *http.Client, log *options.TrafficLog) *http.Client {
	logged := *client
	logged.Transport = transport{log, client.Transport}
	return &logged
}

type transport struct {
	log  *options.TrafficLog
	next http.RoundTripper
}

func (t transport) RoundTrip(req *http.Request) (*http.Response, error) {
	attempt, number := attemptOf(req.Context()), t.log.Exchanges.Add(1)
	var secrets secret.Set
	if attempt != nil {
		secrets = attempt.Secrets
	}

	sent := &entry{prefix: fmt.Sprintf("#%d > ", number), secrets: secrets}
	sent.request(req, attempt)
	t.log.Add(sent.text.String())

	next, began := t.next, time.Now()
	if next == nil {
		next = http.DefaultTransport
	}
	resp, err := next.RoundTrip(req)
	took := time.Since(began).Round(time.Millisecond)

	received := &entry{prefix: fmt.Sprintf("#%d < ", number), secrets: secrets}
	switch {
	case err != nil && attempt == nil: // the error of a token request can quote a malformed reply
		received.line(fmt.Sprintf("no reply (%v)", took))
	case err != nil:
		cause := err
		if wrapped, ok := errors.AsType[*url.Error](err); ok { // its URL can hold a download's signature
			cause = wrapped.Err
		}
		received.line(fmt.Sprintf("no reply (%v): %v", took, cause))
	default:
		received.line(fmt.Sprintf("%d %s (%v)", resp.StatusCode, http.StatusText(resp.StatusCode), took))
	}
	if err != nil || attempt == nil {
		t.log.Add(received.text.String())
		return resp, err
	}
	received.header(resp.Header)
	resp.Body = &tee{source: resp.Body, entry: received, log: t.log}
	return resp, nil
}

func (e *entry) request(req *http.Request, attempt *Attempt) {
	target := *req.URL
	switch {
	case attempt == nil:
		e.line(req.Method + " " + withoutQuery(target.String()) + " (a token request: headers and bodies are left out)")
		return
	case req.Response != nil:
		e.line(req.Method + " " + withoutQuery(target.String()) + " (a redirect)")
		return
	}
	e.line(req.Method + " " + target.String())
	e.header(req.Header)
	if content := request.Content(attempt.Request); len(content) > 0 {
		const searched = 1 << 20 // more than is shown, so that a long secret does not crowd out the fields after it
		e.body(content[:min(len(content), searched)], int64(len(content)))
	} else if strings.HasPrefix(req.Header.Get("Content-Type"), "multipart/") {
		e.line("(a file)")
	}
}

// tee keeps the start of a reply's body, and logs the reply when its reader has finished.
type tee struct {
	source io.ReadCloser
	log    *options.TrafficLog

	mu    sync.Mutex // a body may be closed during a read
	entry *entry     // nil once it is written
	start []byte
	size  int64
}

func (t *tee) Read(p []byte) (int, error) {
	n, err := t.source.Read(p)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.entry != nil {
		t.start = append(t.start, p[:min(n, t.entry.room()-len(t.start))]...)
		t.size += int64(n)
	}
	if err != nil {
		t.finish(errors.Is(err, io.EOF))
	}
	return n, err
}

func (t *tee) Close() error {
	err := t.source.Close()
	t.mu.Lock()
	defer t.mu.Unlock()
	t.finish(false)
	return err
}

func (t *tee) finish(whole bool) {
	if t.entry == nil {
		return
	}
	if whole {
		t.entry.body(t.start, t.size)
	} else {
		t.entry.body(t.start, -1)
	}
	t.log.Add(t.entry.text.String())
	t.entry = nil
}
