package zoom

import (
	"cmp"
	"encoding/xml"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// errorBody has the fields of every error that Zoom, or a gateway before it, is known to send.
type errorBody struct {
	Code         string       `json:"code" xml:"code"`
	ErrorCode    string       `json:"error_code" xml:"error_code"`
	Message      string       `json:"message" xml:"message"`
	ErrorMessage string       `json:"error_message" xml:"error_message"`
	Status       string       `json:"status" xml:"-"`
	Errors       []errorEntry `json:"errors" xml:"errors"`
	Error        string       `json:"error" xml:"-"`
}

type errorEntry struct {
	Field       string `json:"field" xml:"field"`
	Message     string `json:"message" xml:"message"`
	Code        string `json:"error_code" xml:"-"`
	Description string `json:"error_description" xml:"-"`
}

// errorField finds the fields of an error in a body that cannot be decoded.
var errorField = regexp.MustCompile(`"(error\w*|code|message)"\s*:`)

// parseErrorBody keeps what it can read, and reports whether that was all.
func parseErrorBody(text string) (body errorBody, whole bool) {
	if strings.HasPrefix(strings.TrimSpace(text), "<") {
		err := xml.Unmarshal([]byte(text), &body)
		return body, err == nil
	}
	if _, err := decode.Into(text, &body); err == nil {
		return body, true
	}
	// A field of an odd shape must not hide a code or a message that stands after it.
	var code struct {
		Text string `json:"code"`
	}
	var message struct {
		Text string `json:"message"`
	}
	_, _ = decode.Into(text, &code)
	_, _ = decode.Into(text, &message)
	body.Code, body.Message = code.Text, message.Text
	return body, false
}

// readRefusal reads Zoom's error format. Under a 2xx status, a body is an error if it has a code other than 0 or, where
// it is not the reply that was expected, anything else that an error has.
func readRefusal(reply pipeline.Reply) (pipeline.Refusal, bool) {
	body, whole := parseErrorBody(reply.Body)
	refusal := pipeline.Refusal{Message: cmp.Or(body.Message, body.ErrorMessage, body.Error)}
	var problems []commerce.Problem
	for _, entry := range body.Errors {
		if entry.Code != "" || entry.Description != "" {
			problems = append(problems, commerce.Problem{Code: entry.Code, Description: entry.Description})
		} else if entry != (errorEntry{}) {
			refusal.Fields = append(refusal.Fields, api.FieldError{Field: entry.Field, Message: entry.Message})
		}
	}
	listed := reasons(problems)
	code := strings.TrimSpace(cmp.Or(body.Code, body.ErrorCode))
	hasCode := code != "" && code != "0"
	if hasCode {
		refusal.Codes = []string{code}
	}
	refusal.Codes, refusal.Message = append(refusal.Codes, listed.Codes...), cmp.Or(refusal.Message, listed.Message)
	explain(&refusal, code, reply)

	switch {
	case hasCode || reply.Status/100 != 2:
		return refusal, true
	case reply.Expected && body.Message != "" && strings.EqualFold(body.Status, "error"): // many a result has a status
		return refusal, true
	case reply.Expected || code == "0":
		return refusal, false
	case orderStates.phase(body.Status) == failed || dealStates.phase(body.Status) == failed:
		refusal.Class, refusal.Message = api.ErrRejected, cmp.Or(refusal.Message, "Zoom reports the status "+body.Status)
		return refusal, true
	}
	oddError := !whole && errorField.MatchString(reply.Body)
	return refusal, refusal.Message != "" || len(body.Errors) > 0 || oddError || strings.EqualFold(body.Status, "error")
}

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
	if reply.Status == http.StatusTooManyRequests && strings.EqualFold(reply.Header.Get("X-Ratelimit-Type"), "Daily-limit") {
		// It ends at midnight UTC, unless Retry-After says otherwise.
		refusal.Advice, refusal.RetryAt = "the account's daily limit is spent", time.Now().Truncate(24*time.Hour).Add(24*time.Hour)
	}
}

// reasons joins the errors that Commerce lists in a reply.
func reasons(problems []commerce.Problem) pipeline.Refusal {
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
