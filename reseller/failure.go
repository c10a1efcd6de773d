package reseller

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Failure is something that a report lacks.
type Failure struct { //nolint:errname // it is first of all an entry of a report
	// Customer has only its Source if the failure concerns all that is missing from that source.
	Customer Customer
	Err      error
}

// Error returns the customer, its source and the cause.
func (f Failure) Error() string {
	who := f.Customer.Source.Title()
	switch c := f.Customer; {
	case c.Name != "" && c.ID != "":
		who = fmt.Sprintf("%s (%s %s)", c.Name, who, c.ID)
	case c.Label() != "":
		who += " " + c.Label()
	}
	return fmt.Sprintf("%s: %v", who, f.Err)
}

// Unwrap returns Err.
func (f Failure) Unwrap() error { return f.Err }

// RetryAt returns when a rate limit that caused the failure ends, or the zero time.
func (f Failure) RetryAt() time.Time {
	if refusal, ok := errors.AsType[*api.Error](f.Err); ok {
		return refusal.RetryAt
	}
	return time.Time{}
}

// reportError is the error of a report that has failures. It matches what they match, but for [api.ErrIncomplete]: a list that
// was read in part does not make a report that was.
type reportError struct {
	failures []Failure
	partial  bool
}

func (e *reportError) Error() string {
	text := "nothing could be read: "
	if e.partial {
		text = "the report is partial: "
	}
	text += e.failures[0].Error()
	if more := len(e.failures) - 1; more > 0 {
		text += fmt.Sprintf("; and %d more", more)
	}
	return text
}

func (e *reportError) Is(target error) bool {
	if target == api.ErrIncomplete {
		return e.partial
	}
	return slices.ContainsFunc(e.failures, func(f Failure) bool { return errors.Is(f.Err, target) })
}

func (e *reportError) As(target any) bool {
	return slices.ContainsFunc(e.failures, func(f Failure) bool { return errors.As(f, target) })
}
