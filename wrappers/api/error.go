package api

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
)

// The classes of error. Match them with [errors.Is].
var (
	// ErrInvalid is a request that the vendor refused as malformed, or that was surely invalid and so was not sent.
	ErrInvalid = newClass(wire.ClassInvalid, "invalid request")
	// ErrNotFound is an id that the vendor does not know.
	ErrNotFound = newClass(wire.ClassNotFound, "not found")
	// ErrConflict is a request that the object's present state does not allow.
	ErrConflict = newClass(wire.ClassConflict, "conflict")
	// ErrForbidden is a missing scope or permission.
	ErrForbidden = newClass(wire.ClassForbidden, "forbidden")
	// ErrMissingScope is an [ErrForbidden] that is about the token, so the operation fails for every customer alike.
	ErrMissingScope = fmt.Errorf("%w: the token lacks a scope", ErrForbidden)
	// ErrUnauthorized is a token or credentials that the vendor refused.
	ErrUnauthorized = newClass(wire.ClassUnauthorized, "unauthorized")
	// ErrRateLimited is a refusal for a rate limit that the client could not wait for. [Error.RetryAt] says when to try again.
	ErrRateLimited = newClass(wire.ClassRateLimited, "rate limited")
	// ErrServer is a failure on the vendor's side. On a write it comes with [ErrOutcomeUnknown].
	ErrServer = newClass(wire.ClassServer, "server error")

	// ErrRejected is an order, quote, deal, account or report that the vendor received, and then rejected or failed to carry out.
	// The result is returned too, and says why.
	ErrRejected = errors.New("rejected")
	// ErrPartialSuccess is an account that exists, although part of the request failed. The result is returned too.
	ErrPartialSuccess = errors.New("partial success")
	// ErrOutcomeUnknown is a write that may have taken effect. Check for it first. Before you send the write again, read the
	// vendor's records to see whether it took effect.
	ErrOutcomeUnknown = errors.New("outcome unknown: it may have taken effect, so look before you send it again")
	// ErrNotShown is a change that the vendor has accepted, although it was not seen to have the total that was asked for.
	// Do not repeat it under another key. The result is returned too.
	ErrNotShown = errors.New("the change was accepted, so do not repeat it, but check it at Zoom")
	// ErrBadResponse is a reply that does not prove a success, cannot be decoded or is too large, or a list that repeats a page or
	// ends with records missing.
	ErrBadResponse = errors.New("bad response")
	// ErrReadOnly is a write on a client made with [ReadOnly]. Nothing was sent.
	ErrReadOnly = errors.New("the client is read-only")
)

// Error is a refusal by a vendor, or a reply that cannot be used.
//
// With [errors.Is] it matches a class, such as [ErrNotFound], and the generated sentinel for its code on its operation.
type Error struct {
	// Vendor is "zoom" or "zoho".
	Vendor string
	// Operation is the operation's id in the spec, such as "createOrder", or "token" for the token endpoint.
	Operation string
	// StatusCode is the HTTP status, which can be 200. It is 0 if the error stands for no single reply.
	StatusCode int
	// Code is the vendor's code, in digits if it is a number. Its meaning depends on the operation.
	Code string
	// Message is the vendor's text as it came or, where there is none, this library's.
	Message string
	// Fields lists what the vendor found wrong with single fields.
	Fields []FieldError
	// Advice says what to do, where that is known.
	Advice string
	// TrackingID is the id that Zoom's support asks for.
	TrackingID string
	// RetryAt is when to try again, or zero if that is not known.
	RetryAt time.Time
	// Body is the start of the reply: at most 4 KiB, with any credential blanked.
	Body string
	// Causes are the classes, sentinels and underlying errors that this error matches.
	Causes []error
}

// FieldError is what a vendor found wrong with one field of a request.
type FieldError struct {
	// Field is the field's wire name.
	Field string
	// Message is the vendor's text.
	Message string
}

// Error returns one line that is safe to print, whatever the vendor sent.
func (e *Error) Error() string {
	var facts []string
	if e.StatusCode != 0 {
		facts = append(facts, "HTTP "+strconv.Itoa(e.StatusCode))
	}
	if e.Code != "" {
		facts = append(facts, "code "+text.Line(e.Code))
	}
	if e.TrackingID != "" {
		facts = append(facts, "tracking id "+text.Line(e.TrackingID))
	}
	if !e.RetryAt.IsZero() {
		facts = append(facts, "retry at "+e.RetryAt.UTC().Format(time.RFC3339))
	}

	line := join(": ", e.Vendor, e.Operation, cmp.Or(text.Line(e.said()), "the call failed"))
	if len(facts) > 0 {
		line += " (" + strings.Join(facts, ", ") + ")"
	}
	if e.Advice != "" {
		line += ": " + text.Line(e.Advice)
	}
	if errors.Is(e, ErrOutcomeUnknown) {
		line += ": " + ErrOutcomeUnknown.Error()
	}
	return line
}

// said returns the message and the field errors. An Error that a test has built may have neither, and then the text of its
// causes is used.
func (e *Error) said() string {
	said := e.Message
	for _, field := range e.Fields {
		said = join("; ", said, join(": ", field.Field, field.Message))
	}
	if said != "" {
		return said
	}
	for _, cause := range e.Causes {
		if cause != nil && !errors.Is(cause, ErrOutcomeUnknown) {
			said = join("; ", said, cause.Error())
		}
	}
	return said
}

// join leaves out the parts that are empty.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// Unwrap returns Causes. If the first is a class, that is the error's class, and its sentinels do not add their own: under HTTP
// 500, a code that usually means "not found" does not match [ErrNotFound].
func (e *Error) Unwrap() []error {
	if len(e.Causes) < 2 || !isClass(e.Causes[0]) {
		return e.Causes
	}
	causes := slices.Clone(e.Causes)
	for i, cause := range causes {
		if code, ok := cause.(*wire.ErrorCode); ok { //nolint:errorlint // only a sentinel itself is meant
			causes[i] = codeError{code}
		}
	}
	return causes
}
