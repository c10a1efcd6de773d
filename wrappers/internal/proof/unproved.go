package proof

import (
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// Untyped returns what reports a failure in a reply that no type describes, or "". The reply is a JSON object or array.
//
// Where the spec expects no body, anything counts that could be read as a failure. Where no spec describes the operation,
// the reply may be any result, so only what plainly reports a failure counts.
func Untyped(r *wire.Request, reply string) string {
	op := r.Operation
	if op.Proof == nil && strings.HasPrefix(reply, "[") {
		return listedError(op, reply)
	}
	members, ok := membersOf(reply)
	if !ok {
		return "it has too many members to judge"
	}
	failure := reported(op, members)
	onlyWords := !slices.ContainsFunc(members, func(m decode.Member) bool { return roleOf(m.Name) != message })
	if failure == "" && (op.Proof != nil || onlyWords) {
		return echoOf(r).doubt(members, 0)
	}
	return failure
}

// listedError returns the failure that an array's first element reports, if that element holds nothing else, or "". A record
// with other members may describe an error of its own, which is no failure of the call.
func listedError(op *wire.Operation, array string) string {
	for _, first := range decode.Children(array) {
		if members, _ := membersOf(first); !slices.ContainsFunc(members, func(m decode.Member) bool { return likelyRole(m.Name) == none }) {
			return reported(op, members)
		}
		break
	}
	return ""
}

// doubt returns a member, at any depth, that could be read as a failure, or "". It is for a reply that has no proof to show.
func (e echo) doubt(members []decode.Member, depth int) string {
	said, affirmed := "", false
	for _, m := range members {
		role := likelyRole(m.Name)
		switch {
		case hasChildren(m.Text):
			children, ok := membersOf(m.Text)
			canBeJudged := slices.ContainsFunc(children, func(m decode.Member) bool { return likelyRole(m.Name) != none || e.has(m.Name, m.Text) })
			if !ok || depth == maxDepth || role == failure || role != none && !canBeJudged {
				return quote(m)
			}
			if found := e.doubt(children, depth+1); found != "" {
				return found
			}
			affirmed = affirmed || role == status
		case role == none && !isAmong(refusals, m.Text):
		case isGood(role, m.Text): // Zoom's code 200 affirms nothing
			affirmed = affirmed || role == code && decode.Scalar(m.Text) == "0" || (role == success || role == status) && !isNothing(m.Text)
		case e.has(m.Name, m.Text):
		case role == message:
			said = quote(m)
		default:
			return quote(m)
		}
	}
	if affirmed { // a message beside a plain success only describes it
		return ""
	}
	return said
}

var word = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`)

// likelyRole is [roleOf] where nothing speaks for the reply. A name that speaks of an error counts, and any other by its last word.
func likelyRole(name string) role {
	const mostWords = 20
	role := roleOf(name)
	if role != none {
		return role
	}
	for _, w := range word.FindAllString(name, mostWords) {
		if slices.Contains([]string{"err", "error", "errors", "fail", "failed", "failure", "failures", "problem", "problems"}, strings.ToLower(w)) {
			return failure
		}
		role = roleOf(w)
	}
	return role
}

// refusals count under any name. They take in the names of HTTP's errors, such as "bad gateway".
var refusals = func() []string {
	words := append([]string{"denied", "declined", "refused", "rejected"}, badWords...)
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		if name := http.StatusText(status); name != "" {
			words = append(words, strings.ToLower(name))
		}
	}
	return words
}()
