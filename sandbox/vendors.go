package sandbox

import (
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// vendor is how Zoom or Zoho speaks HTTP.
type vendor interface {
	// scheme stands before an access token in the Authorization header.
	scheme() string
	noToken() error
	badToken() error
	missingScope(op *wire.Operation) error
	// quotas returns the rate limits that a call counts against.
	quotas(r *http.Request, op *wire.Operation, tier string) []quota
	throttle(w http.ResponseWriter, op *wire.Operation, by exceeded)
	write(w http.ResponseWriter, refusal *fake.Refusal)
}

// refuse writes err in the vendor's shape. Any error but a refusal is a server error.
func refuse(w http.ResponseWriter, v vendor, err error) {
	refusal, ok := errors.AsType[*fake.Refusal](err)
	if !ok {
		refusal = &fake.Refusal{Status: http.StatusInternalServerError, Code: "500", Message: err.Error()}
	}
	v.write(w, refusal)
}

func writeJSON[Body any](w http.ResponseWriter, status int, body Body) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // it fails only if the caller has gone
}

type zoomVendor struct{}

func (zoomVendor) scheme() string   { return "Bearer" }
func (v zoomVendor) noToken() error { return v.badToken() }

func (zoomVendor) badToken() error {
	return &fake.Refusal{Status: http.StatusUnauthorized, Code: "124", Message: "Invalid access token."}
}

func (zoomVendor) missingScope(op *wire.Operation) error {
	message := "Invalid access token, does not contain scopes:[" + strings.Join(op.Scopes, ", ") + "]."
	return &fake.Refusal{Status: http.StatusBadRequest, Code: "4711", Message: message}
}

// throttle gives no Retry-After for a limit per second, and a timestamp for any other, as Zoom does.
// The timestamp is in running time, which is the only clock that the caller has.
func (v zoomVendor) throttle(w http.ResponseWriter, op *wire.Operation, by exceeded) {
	kind, message := "QPS", "You have reached the maximum per-second rate limit for this API. Try again later."
	if by.period > time.Second {
		kind, message = "Daily-limit", "You have reached the rate limit for this API. Try again after the time in Retry-After."
		w.Header().Set("Retry-After", time.Now().Add(by.wait+time.Second-1).UTC().Format(time.RFC3339))
	}
	if op != nil {
		label := strings.TrimPrefix(string(op.RateLabel), "phone-")
		w.Header().Set("X-Ratelimit-Category", strings.ToUpper(label[:1])+label[1:])
	}
	w.Header().Set("X-Ratelimit-Type", kind)
	w.Header().Set("X-Ratelimit-Limit", strconv.Itoa(by.calls))
	w.Header().Set("X-Ratelimit-Remaining", "0")
	refuse(w, v, fake.RefuseStatus(http.StatusTooManyRequests, message))
}

func (zoomVendor) write(w http.ResponseWriter, refusal *fake.Refusal) {
	code, err := strconv.Atoi(refusal.Code)
	if err != nil {
		code = refusal.Status
	}
	writeJSON(w, refusal.Status, billing.ErrorReply{Code: code, Message: refusal.Message}) // Commerce has the same shape
}

// zohoVendor takes its codes from one operation, since all have the same.
type zohoVendor struct{}

func (zohoVendor) scheme() string  { return "Zoho-oauthtoken" }
func (zohoVendor) noToken() error  { return fake.Refuse(zohomail.ErrGetSubscriptionNoToken, "") }
func (zohoVendor) badToken() error { return fake.Refuse(zohomail.ErrGetSubscriptionBadToken, "") }

func (zohoVendor) missingScope(*wire.Operation) error {
	return fake.Refuse(zohomail.ErrGetSubscriptionMissingScope, "")
}

func (v zohoVendor) throttle(w http.ResponseWriter, _ *wire.Operation, _ exceeded) {
	refuse(w, v, fake.Refuse(zohomail.ErrGetSubscriptionThrottled, ""))
}

func (zohoVendor) write(w http.ResponseWriter, refusal *fake.Refusal) {
	reply := zohomail.ErrorReply{Status: zohomail.Status{Code: refusal.Status, Description: refusal.Message}}
	if refusal.Code != strconv.Itoa(refusal.Status) {
		reply.Data.ErrorCode = refusal.Code
	}
	if refusal.Code == zohomail.ErrGetSubscriptionMissingScope.Code {
		writeJSON(w, refusal.Status, []any{2, reply.Data}) // Zoho sends this one refusal as an array
		return
	}
	writeJSON(w, refusal.Status, reply)
}
