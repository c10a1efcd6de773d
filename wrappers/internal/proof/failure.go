package proof

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// reported returns the member that plainly reports a failure, or "". It is for a reply that may hold its proof,
// so a new field that is only about some other status or code must pass.
//
// status is a member that the type knows. Its words are the object's own state: reading a failed order is no error.
func reported(op *wire.Operation, status string, unknown []decode.Member) string {
	explained := complaint(unknown) != ""
	if word := strings.ToLower(decode.Scalar(status)); isBad(outcome, status, 0) && !slices.Contains(badWords, word) || word == "error" && explained {
		return quote(decode.Member{Name: "status", Text: status})
	}
	praised := slices.ContainsFunc(unknown, func(m decode.Member) bool { return isAmong(goodWords, m.Text) && topicOf(m.Name) == message })
	for _, m := range unknown {
		// Zoom's code 200 is a refusal if it comes with a complaint, or if the operation documents it and no message says "success".
		isRefusal := m.Name == "code" && !isNothing(m.Text) && (explained || !praised && op.ErrorCode(decode.Scalar(m.Text)) != nil)
		if isRefusal || isBad(ownTopicOf(m.Name), m.Text, 0) {
			return quote(m)
		}
	}
	return ""
}

// complaint returns a message that is not plainly good, or "".
func complaint(members []decode.Member) string {
	for _, m := range members {
		if topicOf(m.Name) == message && !isGood(message, m.Text) {
			return quote(m)
		}
	}
	return ""
}

// listedError returns the failure that an array's first element reports, if that element holds nothing else, or "". A record
// with other members may describe an error of its own, which is no failure of the call.
func listedError(op *wire.Operation, array string) string {
	for _, first := range decode.Children(array) {
		if members, _ := membersOf(first); !slices.ContainsFunc(members, func(m decode.Member) bool { return topicOf(m.Name) == none }) {
			return reported(op, "", members)
		}
		break
	}
	return ""
}

// besideItems returns a member, at any depth, that says that a list is not whole, or "". An object may tell of a failure
// of its own, such as a payment's. A list has none, so any error beside its items is about the reply.
func besideItems(members []decode.Member, depth int) string {
	for _, m := range members {
		n, _ := number(m.Text)
		own := ownTopicOf(m.Name)
		if namesAnError.MatchString(snakeCase(m.Name)) && !isGood(failure, m.Text) || own == success && !isGood(own, m.Text) ||
			(own == code || own == outcome) && n >= http.StatusBadRequest {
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

// doubt returns a member, at any depth, that could be read as a failure, or "". It is for a reply that has no proof to show.
func (e echo) doubt(members []decode.Member, depth int) string {
	said, affirmed := "", false
	for _, m := range members {
		topic := topicOf(m.Name)
		switch {
		case hasChildren(m.Text):
			children, ok := membersOf(m.Text)
			if !ok || depth == maxDepth || topic != none && !e.vouchesFor(topic, children) {
				return quote(m)
			}
			if found := e.doubt(children, depth+1); found != "" {
				return found
			}
			affirmed = affirmed || topic == outcome
		case topic == none && !isAmong(refusalWords, m.Text):
		case isGood(topic, m.Text):
			affirmed = affirmed || affirms(topic, m.Text)
		case e.has(m.Name, m.Text):
		case topic == message:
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

// vouchesFor reports whether an object such as a status or a result has a member that can be judged, or repeats the request.
func (e echo) vouchesFor(topic topic, members []decode.Member) bool {
	return topic != failure && slices.ContainsFunc(members, func(m decode.Member) bool {
		return topicOf(m.Name) != none || e.has(m.Name, m.Text)
	})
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
