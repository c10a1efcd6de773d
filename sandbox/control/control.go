// Package control offers over HTTP all that a Go test can do to a sandbox, for programs in other languages.
//
//	server := httptest.NewServer(control.Handler(sb))
//
// The manual's reference on the sandbox lists the routes. They need no token, so serve them on loopback only.
package control

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const (
	maxBody     = 64 << 10
	maxDuration = 10 * 366 * 24 * time.Hour
)

// Option adjusts a [Handler].
type Option func(*controls)

// AllowRemoteWebhooks lets the route for webhooks take a URL that is not on loopback, such as another container's.
// Whoever reaches the routes can then have the sandbox post to any host.
func AllowRemoteWebhooks() Option { return func(c *controls) { c.remoteWebhooks = true } }

// Handler serves the controls under /sandbox/, and sb itself everywhere else.
func Handler(sb *sandbox.Sandbox, opts ...Option) http.Handler {
	c := controls{sb: sb}
	for _, opt := range opts {
		opt(&c)
	}
	routes := http.NewServeMux()
	routes.HandleFunc("POST /sandbox/reset", do(sb.Reset))
	routes.HandleFunc("GET /sandbox/clock", c.clock)
	routes.HandleFunc("POST /sandbox/clock/advance", withBody(c.advance))
	routes.HandleFunc("GET /sandbox/customers", c.customers)
	routes.HandleFunc("POST /sandbox/customers", fallible(c.addCustomer))
	routes.HandleFunc("POST /sandbox/customers/generate", withBody(c.generateCustomers))
	routes.HandleFunc("POST /sandbox/memos", withBody(c.addMemo))
	routes.HandleFunc("POST /sandbox/decisions", withBody(c.decide))
	routes.HandleFunc("POST /sandbox/faults", withBody(c.inject))
	routes.HandleFunc("DELETE /sandbox/faults", do(sb.ClearFaults))
	routes.HandleFunc("GET /sandbox/lag", c.lag)
	routes.HandleFunc("PUT /sandbox/lag", withBody(c.setLag))
	routes.HandleFunc("GET /sandbox/readings", c.readings)
	routes.HandleFunc("PUT /sandbox/readings", withBody(c.setReadings))
	routes.HandleFunc("PUT /sandbox/other-apps", withBody(c.setOtherApps))
	routes.HandleFunc("PUT /sandbox/webhook", withBody(c.setWebhook))
	routes.HandleFunc("DELETE /sandbox/webhook", do(sb.StopWebhooks))
	routes.HandleFunc("GET /sandbox/deliveries", c.deliveries)
	routes.HandleFunc("POST /sandbox/deliveries/{id}/redeliver", fallible(c.redeliver))
	routes.HandleFunc("GET /sandbox/tokens", c.tokens)
	routes.HandleFunc("DELETE /sandbox/tokens", do(sb.RevokeTokens))
	routes.HandleFunc("GET /sandbox/ledger", c.ledger)

	mux := http.NewServeMux()
	mux.Handle("/sandbox/", http.NewCrossOriginProtection().Handler(http.MaxBytesHandler(routes, maxBody))) // a web page can reach loopback too
	mux.Handle("/", sb)
	return mux
}

type controls struct {
	sb             *sandbox.Sandbox
	remoteWebhooks bool
}

// conflictError marks a request that is well formed, but that the sandbox's state does not allow.
type conflictError struct{ error }

// fallible answers for handle if it fails.
func fallible(handle func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		err := handle(w, r)
		if err == nil {
			return
		}
		status := http.StatusBadRequest
		if errors.As(err, new(conflictError)) {
			status = http.StatusConflict
		}
		reply(w, status, map[string]string{"error": err.Error()})
	}
}

// withBody decodes a request for handle. A misspelt field is refused, not ignored.
func withBody[Body any](handle func(http.ResponseWriter, *http.Request, Body) error) http.HandlerFunc {
	return fallible(func(w http.ResponseWriter, r *http.Request) error {
		var body Body
		decoder := json.NewDecoder(r.Body)
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&body); err != nil {
			return fmt.Errorf("the body is not the JSON object that this route takes: %w", err)
		}
		return handle(w, r, body)
	})
}

func do(action func()) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		action()
		w.WriteHeader(http.StatusNoContent)
	}
}

func reply[Body any](w http.ResponseWriter, status int, body Body) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // it fails only if the caller has gone
}

// replyList gives an object whose one member is a list, also if that is empty.
func replyList[From, To any](w http.ResponseWriter, name string, items []From, show func(From) To) {
	reply(w, http.StatusOK, map[string][]To{name: append([]To{}, fake.Mapped(items, show)...)})
}

func (c controls) clock(w http.ResponseWriter, _ *http.Request) {
	reply(w, http.StatusOK, map[string]time.Time{"now": c.sb.Now()})
}

type advanceRequest struct {
	Duration string `json:"duration"`
}

func (c controls) advance(w http.ResponseWriter, r *http.Request, body advanceRequest) error {
	d, err := parseDuration("the duration", body.Duration)
	if err != nil {
		return err
	}
	c.sb.Advance(d)
	c.clock(w, r)
	return nil
}

func parseDuration(name, text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 || d > maxDuration {
		return 0, fmt.Errorf(`%s is %q: use one such as "90s" or "48h", of up to ten years`, name, text)
	}
	return d, nil
}

type decisionRequest struct {
	Reference string `json:"reference"`
	Decision  string `json:"decision"`
	Reason    string `json:"reason"`
}

func (c controls) decide(w http.ResponseWriter, _ *http.Request, body decisionRequest) error {
	var err error
	switch body.Decision {
	case "approve":
		err = c.sb.Approve(body.Reference)
	case "return":
		err = c.sb.Return(body.Reference, body.Reason)
	case "fail":
		err = c.sb.Fail(body.Reference, body.Reason)
	default:
		return fmt.Errorf("the decision is %q: use approve, return or fail", body.Decision)
	}
	if err != nil {
		return conflictError{fmt.Errorf("cannot decide: %w", err)}
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

type otherAppsRequest struct {
	Share float64 `json:"share"`
}

func (c controls) setOtherApps(w http.ResponseWriter, _ *http.Request, body otherAppsRequest) error {
	err := c.sb.SetOtherAppsShare(body.Share)
	if err == nil {
		w.WriteHeader(http.StatusNoContent)
	}
	return err
}

func (c controls) tokens(w http.ResponseWriter, _ *http.Request) {
	_, _, refreshToken := c.sb.ZoomRefreshToken()
	reply(w, http.StatusOK, map[string]string{"zoom_refresh_token": refreshToken})
}

type entry struct {
	API       string    `json:"api"`
	Operation string    `json:"operation"`
	Time      time.Time `json:"time"`
	Reference string    `json:"reference"`
	PONumber  string    `json:"po_number"`
}

func (c controls) ledger(w http.ResponseWriter, _ *http.Request) {
	replyList(w, "entries", c.sb.Ledger(), func(e sandbox.LedgerEntry) entry {
		return entry{e.Operation.API, e.Operation.ID, e.Time, e.Reference, e.PONumber}
	})
}
