package simulation

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
)

// request is a write that has left its client.
type request struct {
	call *call
	left time.Time
	// applied is when the ledger gained its entry, and answered when its caller got the reply that says so. Either can be zero.
	applied, answered time.Time
	reference         string
}

// faultyVendor is the network and the sandbox behind it. It hands each request to the sandbox itself, so it knows whose each
// entry of the ledger is.
type faultyVendor struct {
	world   *world
	sandbox *sandbox.Sandbox
	ledger  []*request
	stale   []stalePlans
}

// stalePlans is an account's plans as they were before a change, and as the vendor goes on showing them.
type stalePlans struct {
	path  string
	until time.Time
	reply reply
}

type reply struct {
	status int
	header http.Header
	body   string
}

func jsonReply(status int, body string) reply {
	return reply{status, http.Header{"Content-Type": {"application/json"}}, body}
}

func (v *faultyVendor) RoundTrip(r *http.Request) (*http.Response, error) {
	var body []byte
	var err error
	if r.Body != nil {
		defer r.Body.Close()
		if body, err = io.ReadAll(r.Body); err != nil {
			return nil, err
		}
	}
	var answer reply
	switch c := callOf(r.Context()); {
	case c == nil || strings.HasSuffix(r.URL.Path, "/token"):
		answer = v.serve(r, body)
	case r.Method == http.MethodGet || strings.HasSuffix(r.URL.Path, "/preview"):
		answer, err = v.read(c, r, body)
	default:
		answer, err = v.write(c, r, body)
	}
	if err != nil {
		return nil, err
	}
	return &http.Response{
		StatusCode: answer.status, Header: answer.header, Request: r,
		Body: io.NopCloser(strings.NewReader(answer.body)), ContentLength: int64(len(answer.body)),
	}, nil
}

func (v *faultyVendor) serve(r *http.Request, body []byte) reply {
	r = r.WithContext(context.Background())
	if r.Body = http.NoBody; body != nil {
		r.Body = io.NopCloser(bytes.NewReader(body))
	}
	recorder := httptest.NewRecorder()
	v.sandbox.ServeHTTP(recorder, r)
	return reply{recorder.Code, recorder.Header(), recorder.Body.String()}
}

func (v *faultyVendor) read(c *call, r *http.Request, body []byte) (answer reply, err error) {
	t := c.begin(vendorRead, r.URL.Path)
	err = t.take(r.Context(), 0, func() {
		c.lastRead = time.Now()
		for _, plans := range v.stale {
			if plans.path == r.URL.Path && time.Now().Before(plans.until) {
				answer = plans.reply
				return
			}
		}
		answer = v.serve(r, body)
	})
	if t.fault == garbled {
		answer = pick(t.dice, jsonReply(http.StatusOK, answer.body[:len(answer.body)/2]), gatewayPage, serverError)
	}
	return answer, err
}

var (
	gatewayPage = reply{http.StatusOK, http.Header{"Content-Type": {"text/html"}}, "<html><body>Please wait</body></html>"}
	serverError = jsonReply(http.StatusBadGateway, `{"message":"Bad gateway"}`)
)

func (v *faultyVendor) write(c *call, r *http.Request, body []byte) (reply, error) {
	t := c.begin(vendorWrite, r.URL.Path)
	sent := &request{call: c, left: time.Now()}
	if t.fault != callerDies {
		v.world.locked(func() { c.requests = append(c.requests, sent) })
	}
	var answer reply
	lateness := upTo(t.dice, pick(t.dice, 5*time.Second, time.Minute, maxLateness))
	err := t.take(r.Context(), lateness, func() {
		if t.fault != garbled && t.fault != refuses {
			answer = v.apply(sent, r, body)
		}
	})
	switch {
	case err != nil && t.fault != callerDies && r.Context().Err() == nil && t.dice.IntN(2) == 0:
		return serverError, nil
	case err != nil:
		return reply{}, err
	case t.fault == refuses:
		return pick(t.dice, jsonReply(http.StatusBadRequest, `{"message":"No."}`), jsonReply(http.StatusTooManyRequests, `{"message":"Later."}`)), nil
	case t.fault == garbled:
		return gatewayPage, nil
	case t.fault == contradicts:
		answer = pick(t.dice, contradictions(r, answer)...)
		v.world.log("call %d is answered %d %.100s", c.number, answer.status, answer.body)
	case !sent.applied.IsZero():
		v.world.locked(func() { sent.answered = time.Now() })
	}
	return answer, nil
}

// contradictions are replies of which one part says that the write was refused, and another that it may have been made.
func contradictions(r *http.Request, truth reply) []reply {
	if !strings.HasPrefix(r.URL.Path, "/v2/") {
		return []reply{
			jsonReply(http.StatusBadRequest, `{"status":{"code":500,"description":"Internal error"}}`),
			jsonReply(http.StatusInternalServerError, `{"status":{"code":400,"description":"Invalid input"}}`),
			jsonReply(http.StatusBadRequest, truth.body),
		}
	}
	replies := []reply{
		jsonReply(http.StatusBadRequest, `{"code":500,"message":"Internal error"}`),
		jsonReply(http.StatusInternalServerError, `{"code":400,"message":"Invalid request"}`),
	}
	if receipt, ok := strings.CutPrefix(truth.body, "{"); ok && truth.status == http.StatusCreated {
		replies = append(replies, jsonReply(http.StatusBadRequest, truth.body), jsonReply(truth.status, `{"code":400,"message":"Invalid request",`+receipt))
	}
	return replies
}

func (v *faultyVendor) apply(sent *request, r *http.Request, body []byte) reply {
	if account, _, ok := strings.Cut(r.URL.Path, "/plans/"); ok && v.world.planLag > 0 {
		get := r.Clone(r.Context())
		get.Method, get.URL.Path, get.URL.RawPath = http.MethodGet, account+"/plans", ""
		v.stale = append(v.stale, stalePlans{get.URL.Path, time.Now().Add(v.world.planLag), v.serve(get, nil)})
	}
	answer := v.serve(r, body)
	if entries := v.sandbox.Ledger(); len(entries) > len(v.ledger) {
		sent.applied, sent.reference = time.Now(), entries[len(v.ledger)].Reference
		v.ledger = append(v.ledger, sent)
		v.world.log("LEDGER %s by %v", sent.reference, sent.call)
	} else {
		v.world.log("the vendor refuses call %d: %d %.200s", sent.call.number, answer.status, answer.body)
	}
	return answer
}
