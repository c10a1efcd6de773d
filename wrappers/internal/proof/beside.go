package proof

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// reported returns the unknown member that reports a failure, or "". Only the names in [roles] count, so it can stand beside a proof.
func reported(op *wire.Operation, unknown []decode.Member) string {
	for _, m := range unknown {
		if isBad(roleOf(m.Name), m.Text, 0) || m.Name == "code" && !isNothing(m.Text) && isRefusal(op, m.Text, unknown) {
			return quote(m)
		}
	}
	return ""
}

// isBad reports whether a value reports a failure. A status that is neither good nor bad does not.
func isBad(role role, text string, depth int) bool {
	if role != status {
		return role != none && role != message && !isGood(role, text)
	}
	if strings.HasPrefix(text, "{") && depth < maxDepth {
		for name, child := range decode.Children(text) {
			if isBad(roleOf(name), child, depth+1) {
				return true
			}
		}
		return false
	}
	n, _ := number(text)
	return n < 0 || n >= http.StatusBadRequest || isAmong(badWords, text) || strings.EqualFold(decode.Scalar(text), "false")
}

// isRefusal is for Zoom's code 200, which refuses if it comes with a complaint, or if op documents it and no message says "success".
func isRefusal(op *wire.Operation, code string, members []decode.Member) bool {
	praised := slices.ContainsFunc(members, func(m decode.Member) bool { return roleOf(m.Name) == message && isAmong(goodWords, m.Text) })
	return complaint(members) != "" || !praised && op.ErrorCode(decode.Scalar(code)) != nil
}

// complaint returns a message that is not plainly good, or "".
func complaint(members []decode.Member) string {
	for _, m := range members {
		if roleOf(m.Name) == message && !isGood(message, m.Text) {
			return quote(m)
		}
	}
	return ""
}

// isState reports whether a member is a status_code that holds an object's state, such as "ACTIVE".
func isState(m decode.Member) bool {
	return wire.FoldStatus(m.Name) == "statuscode" && m.Text[0] == '"' && !strings.ContainsAny(m.Text, "0123456789") && !isAmong(badWords, m.Text)
}

// endsInError matches upstream_error and lastFailureReason, but neither failed_count nor is_default.
var endsInError = regexp.MustCompile(`((^|[^A-Za-z])(?i:error|fault|failure)|Error|Fault|Failure)(?i:s?_?(message|msg|reason|code|description|details?)?)$`)

// besideItems returns a member, at any depth, that says that a list is not whole, or "". An object may tell of a failure
// of its own, such as a payment's. A list has none, so any error beside its items is about the reply.
func besideItems(members []decode.Member, depth int) string {
	for _, m := range members {
		role := roleOf(m.Name)
		if endsInError.MatchString(m.Name) {
			role = failure
		}
		if n, _ := number(m.Text); (role == failure || role == success) && !isGood(role, m.Text) || (role == code || role == status) && n >= http.StatusBadRequest {
			return quote(m)
		}
		if m.Text[0] == '{' && depth < maxDepth {
			children, _ := membersOf(m.Text)
			if found := besideItems(children, depth+1); found != "" {
				return found
			}
		}
	}
	return ""
}

// membersOf returns the members of an object or the elements of an array, unless there are too many.
func membersOf(text string) (members []decode.Member, ok bool) {
	for name, value := range decode.Children(text) {
		if members = append(members, decode.Member{Name: name, Text: value}); len(members) == maxUnknown {
			return nil, false
		}
	}
	return members, true
}

func quote(m decode.Member) string { return fmt.Sprintf("%.40s is %.120s", m.Name, m.Text) }
