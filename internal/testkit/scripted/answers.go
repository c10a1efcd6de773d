package scripted

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"testing/iotest"
	"time"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
)

// Answer is what a [Vendor] does with a request.
type Answer func(Request) (*http.Response, error)

// Reply takes headers as pairs of name and value.
func Reply(status int, body string, headers ...string) Answer {
	return func(r Request) (*http.Response, error) { return Response(r.Request, status, body, headers...), nil }
}

// OK is a reply with the status 200.
func OK(body string) Answer { return Reply(http.StatusOK, body) }

// Fail is a network fault.
func Fail(err error) Answer { return func(Request) (*http.Response, error) { return nil, err } }

// Hang answers only by ending with the request's context.
func Hang(r Request) (*http.Response, error) {
	<-r.Context().Done()
	return nil, r.Context().Err()
}

// After gives an answer late.
func After(d time.Duration, then Answer) Answer {
	return func(r Request) (*http.Response, error) {
		select {
		case <-time.After(d):
			return then(r)
		case <-r.Context().Done():
			return nil, r.Context().Err()
		}
	}
}

// InTurn repeats its last answer.
func InTurn(answers ...Answer) Answer {
	return func(r Request) (*http.Response, error) { return answers[min(r.N, len(answers))-1](r) }
}

// Streamed is a reply of unknown length.
func Streamed(status int, body func(context.Context) io.Reader) Answer {
	return func(r Request) (*http.Response, error) {
		return &http.Response{StatusCode: status, Header: http.Header{}, Body: io.NopCloser(body(r.Context())), ContentLength: -1}, nil
	}
}

// ReaderFunc is a function that serves as an [io.Reader].
type ReaderFunc func([]byte) (int, error)

func (f ReaderFunc) Read(p []byte) (int, error) { return f(p) }

// BrokenReader is a body that breaks off at once.
func BrokenReader(context.Context) io.Reader { return iotest.ErrReader(io.ErrUnexpectedEOF) }

// Dripping gives one piece after each pause. Then it ends or, with stall, hangs.
func Dripping(ctx context.Context, pause time.Duration, stall bool, pieces ...string) io.Reader {
	return ReaderFunc(func(p []byte) (int, error) {
		next := time.After(pause)
		if len(pieces) == 0 && !stall {
			return 0, io.EOF
		} else if len(pieces) == 0 {
			next = nil
		}
		select {
		case <-next:
			n := copy(p, pieces[0])
			pieces = pieces[1:]
			return n, nil
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	})
}

// NewToken grants token n for an hour, with refresh token n.
func NewToken(r Request) (*http.Response, error) {
	return OK(fmt.Sprintf(`{"access_token": "s3cret-access-%d", "refresh_token": "s3cret-refresh-%[1]d", "expires_in": 3600}`, r.N))(r)
}

// ExpiredToken is Zoom's refusal of a token.
const ExpiredToken = `{"code": 124, "message": "Access token is expired."}` //nolint:gosec // it holds no token

// Success is the spec's example of a reply to a call.
func Success(call calls.Call) Answer {
	return Reply(call.Reply.Status, string(call.Reply.Body), "Content-Type", call.Reply.ContentType)
}
