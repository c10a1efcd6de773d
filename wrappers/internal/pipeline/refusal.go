package pipeline

import (
	"cmp"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

const maxKeptBody = 4 << 10

// Reply is a reply that has been read.
type Reply struct {
	Status int
	Header http.Header
	Body   string
	// Operation is what was called. It is set for [Vendor.Refusal].
	Operation *wire.Operation
}

// Refusal is what a vendor's error format says.
type Refusal struct {
	// Codes has the vendor's code, and after it any others that the reply lists.
	Codes   []string
	Message string
	Fields  []api.FieldError
	// Status is the HTTP status that the body claims, if it claims one.
	Status int
	// Class is set where the vendor's code means the same on every operation.
	Class   error
	Advice  string
	RetryAt time.Time
}

var classes = map[wire.ErrorClass]error{
	wire.ClassInvalid:      api.ErrInvalid,
	wire.ClassNotFound:     api.ErrNotFound,
	wire.ClassConflict:     api.ErrConflict,
	wire.ClassForbidden:    api.ErrForbidden,
	wire.ClassUnauthorized: api.ErrUnauthorized,
	wire.ClassRateLimited:  api.ErrRateLimited,
	wire.ClassServer:       api.ErrServer,
}

func (c *call) redacted(reply Reply) Reply {
	reply.Body = text.Redact(reply.Body, c.token)
	return reply
}

// readRefusal reads the vendor's error format in the start of a reply, and reports whether that has a code of failure.
func (c *call) readRefusal(reply Reply) (Refusal, bool) {
	reply = c.redacted(reply)
	reply.Body, reply.Operation = reply.Body[:min(len(reply.Body), maxErrorBody)], c.op
	return c.vendor.Refusal(reply)
}

func (c *call) newError(reply Reply) *api.Error {
	body := c.redacted(reply).Body
	body = c.secrets.Hide(body[:min(len(body), maxErrorBody)]) // before the last cut, which could leave half of a password
	return &api.Error{
		Vendor: c.vendor.Name, Operation: c.op.ID, StatusCode: reply.Status, TrackingID: c.trackingID,
		Body: strings.Clone(body[:min(len(body), maxKeptBody)]),
	}
}

// unusable is a 2xx reply that gives no result. The vendor may well have acted on a write.
func (c *call) unusable(reply Reply, cause error) error {
	err := c.newError(reply)
	err.Message, err.Causes = text.Redact(cause.Error(), c.token), []error{api.ErrBadResponse, cause}
	if c.op.Write {
		err.Causes = append(err.Causes, api.ErrOutcomeUnknown)
	}
	return err
}

// refused maps a vendor's refusal to its class and its sentinels.
func (c *call) refused(reply Reply, refusal Refusal) error {
	err := c.newError(reply)
	err.Fields, err.Advice = refusal.Fields, refusal.Advice
	if err.RetryAt = wait.RetryAfter(reply.Header.Get("Retry-After")); err.RetryAt.IsZero() {
		err.RetryAt = refusal.RetryAt
	}
	var known *wire.ErrorCode
	if len(refusal.Codes) > 0 {
		err.Code, known = refusal.Codes[0], c.op.ErrorCode(refusal.Codes[0])
	}

	class := classify(reply.Status, refusal, known)
	err.Causes = append([]error{class}, sentinels(c.op, refusal.Codes)...)
	if err.Message = text.Redact(refusal.Message, c.token); err.Message == "" && known != nil {
		err.Message = known.Meaning
	}
	err.Message = cmp.Or(err.Message, class.Error())
	switch {
	case errors.Is(class, api.ErrMissingScope) && len(c.op.Scopes) > 0:
		err.Advice += ", such as " + c.op.Scopes[0]
	case reply.Status == http.StatusProxyAuthRequired:
		err.Advice = auth.ProxyAdvice
	case reply.Status/100 == 3 && errors.Is(class, api.ErrBadResponse):
		err.Message, err.Advice = "a redirect was not followed", "check the base URL"
	}
	if c.op.Write && (reply.Status >= http.StatusInternalServerError || errors.Is(class, api.ErrServer) || errors.Is(class, api.ErrBadResponse) ||
		c.contradictsItself(reply, refusal)) {
		err.Causes = append(err.Causes, api.ErrOutcomeUnknown)
	}
	return err
}

func classify(status int, refusal Refusal, known *wire.ErrorCode) error {
	if status < http.StatusBadRequest {
		status = cmp.Or(refusal.Status, status)
	}
	switch {
	case refusal.Class != nil:
		return refusal.Class
	case status == http.StatusTooManyRequests:
		return api.ErrRateLimited
	case status == http.StatusUnauthorized:
		return api.ErrUnauthorized
	case status >= http.StatusInternalServerError || status == http.StatusRequestTimeout:
		return api.ErrServer
	case known != nil:
		return classes[known.Class]
	case status == http.StatusForbidden:
		return api.ErrForbidden
	case status == http.StatusNotFound || status == http.StatusGone:
		return api.ErrNotFound
	case status == http.StatusConflict:
		return api.ErrConflict
	case status >= http.StatusBadRequest:
		return api.ErrInvalid
	}
	return api.ErrBadResponse // a redirect, or an error under 2xx that nobody has documented
}

// sentinels returns the generated errors for those of codes that op documents.
func sentinels(op *wire.Operation, codes []string) []error {
	var found []error
	for _, code := range codes {
		if known := op.ErrorCode(code); known != nil {
			found = append(found, known)
		}
	}
	return found
}
