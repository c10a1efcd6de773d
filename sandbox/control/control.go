// Package control offers a sandbox's clock, decisions, faults and lag over HTTP. Its routes and fields are promises to scripts.
package control

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
)

const (
	maxBody     = 64 << 10
	maxDuration = 10 * 366 * 24 * time.Hour
)

// Handler serves the controls under /sandbox/, and sb itself everywhere else.
func Handler(sb *sandbox.Sandbox) http.Handler {
	c := controls{sb}
	routes := http.NewServeMux()
	routes.HandleFunc("GET /sandbox/clock", c.clock)
	routes.HandleFunc("POST /sandbox/clock/advance", withBody(c.advance))
	routes.HandleFunc("POST /sandbox/decisions", withBody(c.decide))
	routes.HandleFunc("POST /sandbox/faults", withBody(c.inject))
	routes.HandleFunc("DELETE /sandbox/faults", do(sb.ClearFaults))
	routes.HandleFunc("GET /sandbox/lag", c.lag)
	routes.HandleFunc("PUT /sandbox/lag", withBody(c.setLag))
	routes.HandleFunc("GET /sandbox/readings", c.readings)
	routes.HandleFunc("PUT /sandbox/readings", withBody(c.setReadings))
	routes.HandleFunc("DELETE /sandbox/tokens", do(sb.RevokeTokens))
	routes.HandleFunc("GET /sandbox/customers", c.customers)
	routes.HandleFunc("GET /sandbox/ledger", c.ledger)

	mux := http.NewServeMux()
	mux.Handle("/sandbox/", http.NewCrossOriginProtection().Handler(routes)) // a web page can reach loopback too
	mux.Handle("/", sb)
	return mux
}

type controls struct{ sb *sandbox.Sandbox }

// errConflict marks a request that is well formed, but that the sandbox's state does not allow.
var errConflict = errors.New("cannot decide")

// withBody decodes a request for handle, and answers for it if it fails. A misspelt field is refused, not ignored.
func withBody[Body any](handle func(http.ResponseWriter, *http.Request, Body) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var body Body
		decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxBody))
		decoder.DisallowUnknownFields()
		err := decoder.Decode(&body)
		if err != nil {
			err = fmt.Errorf("the body is not the JSON object that this route takes: %w", err)
		} else if err = handle(w, r, body); err == nil {
			return
		}
		status := http.StatusBadRequest
		if errors.Is(err, errConflict) {
			status = http.StatusConflict
		}
		reply(w, status, map[string]string{"error": err.Error()})
	}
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
		return fmt.Errorf("%w: %w", errConflict, err)
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

type customer struct {
	Name             string  `json:"name"`
	SubAccountID     string  `json:"sub_account_id"`
	CRMAccountNumber string  `json:"crm_account_number"`
	CRMContactNumber string  `json:"crm_contact_number"`
	ZOID             *string `json:"zoid"`
}

func (c controls) customers(w http.ResponseWriter, _ *http.Request) {
	list := []customer{}
	for _, cust := range c.sb.Customers() {
		row := customer{cust.Name, cust.SubAccountID, cust.CRMAccountNumber, cust.CRMContactNumber, nil}
		if cust.Zoho != nil {
			row.ZOID = new(strconv.FormatInt(cust.Zoho.ID, 10))
		}
		list = append(list, row)
	}
	reply(w, http.StatusOK, map[string][]customer{"customers": list})
}

type entry struct {
	API       string    `json:"api"`
	Operation string    `json:"operation"`
	Time      time.Time `json:"time"`
	Reference string    `json:"reference"`
	PONumber  string    `json:"po_number"`
}

func (c controls) ledger(w http.ResponseWriter, _ *http.Request) {
	list := []entry{}
	for _, e := range c.sb.Ledger() {
		list = append(list, entry{e.Operation.API, e.Operation.ID, e.Time, e.Reference, e.PONumber})
	}
	reply(w, http.StatusOK, map[string][]entry{"entries": list})
}
