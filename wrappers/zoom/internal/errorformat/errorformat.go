// Package errorformat reads the shapes in which Zoom reports an error, and knows the codes that all operations share.
package errorformat

import (
	"cmp"
	"fmt"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Read reads Zoom's error format, and reports whether it has a code other than 0.
func Read(reply pipeline.Reply) (pipeline.Refusal, bool) {
	body := parseErrorBody(reply.Body)
	refusal := pipeline.Refusal{Message: cmp.Or(body.Message, body.ErrorMessage, body.Error)}
	var problems []commerce.Problem
	for _, entry := range body.Errors {
		reason := cmp.Or(entry.Description, entry.Message, entry.ErrorMessage)
		if entry.Code != "" || entry.Description != "" {
			problems = append(problems, commerce.Problem{Code: entry.Code, Description: reason})
		}
		if entry.Field != "" || entry.Code == "" && entry.Description == "" && reason != "" {
			refusal.Fields = append(refusal.Fields, api.FieldError{Field: entry.Field, Message: reason})
		}
	}
	listed := Reasons(problems)
	code := strings.TrimSpace(cmp.Or(body.Code, body.ErrorCode))
	hasCode := code != "" && code != "0"
	if hasCode {
		refusal.Codes = []string{code}
	}
	refusal.Codes, refusal.Message = append(refusal.Codes, listed.Codes...), cmp.Or(refusal.Message, listed.Message)
	if hasCode && reply.Status == http.StatusMultipleChoices { // one of Zoom's pages lists its refusals under it
		refusal.Status = http.StatusBadRequest
	}
	explain(&refusal, code, reply)
	return refusal, hasCode
}

var daily = regexp.MustCompile(`(?i)\bdaily\b|\bper[- ]day\b`)

// explain knows the codes that mean the same on every operation.
func explain(refusal *pipeline.Refusal, code string, reply pipeline.Reply) {
	switch code {
	case "124":
		refusal.Class, refusal.Advice = api.ErrUnauthorized, "the token has expired or was revoked"
	case "4700", "4711": // under HTTP 400
		refusal.Class, refusal.Advice = api.ErrMissingScope, "give the app a scope for this operation"
	}
	if status, err := strconv.Atoi(code); err == nil && status >= http.StatusBadRequest && http.StatusText(status) != "" {
		refusal.Status = status
	}
	// The header can be missing. The message then says "daily" or "per-second".
	limited := reply.Status == http.StatusTooManyRequests || refusal.Status == http.StatusTooManyRequests
	if limited && daily.MatchString(cmp.Or(reply.Header.Get("X-Ratelimit-Type"), refusal.Message, reply.Body)) {
		refusal.Advice, refusal.RetryAt = limitMet(reply)
	}
}

// limitMet names a limit that is longer than a second, and says when it ends unless Retry-After says otherwise.
// Zoom's header calls each of them daily, so the length of the wait tells an operation's own quota from the day's.
func limitMet(reply pipeline.Reply) (advice string, ends time.Time) {
	const day, clockSkew = 24 * time.Hour, time.Minute
	told := wait.RetryAfter(reply.Header.Get("Retry-After"))
	advice, ends = "the account's daily limit is used up", time.Now().Truncate(day).Add(day)
	for _, quota := range reply.Operation.Quotas {
		period := time.Duration(quota.Seconds) * time.Second
		if period < time.Minute || period >= day {
			continue
		}
		own := fmt.Sprintf("the limit for this operation is %d in %.0f minutes", quota.Calls, period.Minutes())
		if told.IsZero() { // it may be either, and only midnight is sure to end the day's
			return own + ", or else " + advice, ends
		}
		if time.Until(told) <= period+clockSkew {
			return own, told
		}
	}
	return advice, ends
}

// Reasons joins the errors that Commerce lists in a reply.
func Reasons(problems []commerce.Problem) pipeline.Refusal {
	var refusal pipeline.Refusal
	var descriptions []string
	for _, problem := range problems {
		if problem.Code != "" {
			refusal.Codes = append(refusal.Codes, problem.Code)
		}
		descriptions = append(descriptions, cmp.Or(problem.Description, "code "+problem.Code))
	}
	refusal.Message = strings.Join(descriptions, "; ")
	return refusal
}

// MetLimitPerSecond tells a 429 for a rate label's limit per second from one for a daily limit or an operation's quota.
func MetLimitPerSecond(op *wire.Operation, refusal *api.Error) bool {
	const soon = 2 * time.Second // Retry-After is in whole seconds
	return time.Until(refusal.RetryAt) <= soon && len(op.Quotas) == 0 && !daily.MatchString(refusal.Message)
}
