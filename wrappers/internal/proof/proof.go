// Package proof decides whether a 2xx reply is a success, by what its operation's spec says proves one.
//
// No list of errors is ever complete, so it is not enough that a reply matches no known error: it must hold its proof.
package proof

import (
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// Verdict is what a reply has shown. It is a success if both Failure and Missing are empty.
type Verdict struct {
	// Failure quotes the member that reports a failure.
	Failure string
	// Missing names the proof that the reply lacks, and what it has in its place.
	Missing string
	// HasField is true if the reply has one of the fields that prove an object, such as a reference.
	HasField bool
	// Capped is true if the list is as long as the vendor lets it be.
	Capped bool
}

// maxUnknown is far beyond any real reply, and keeps a hostile one from filling the memory.
const maxUnknown = 1000

// Check gathers the evidence while a reply is decoded. It is a [decode.Visitor].
type Check struct {
	request *wire.Request
	proof   *wire.Proof

	hasField, hasEnvelope bool
	hasMoreThanID         bool // a gateway's error can have an id too
	whole, list           decode.Member
	foreign               string // a member on the way to the proof whose object has no known field
	status                string // as it was written, if the type has one
	paging                pagingMembers
	unknown               []decode.Member
}

// New returns the check for a reply to r.
func New(r *wire.Request) *Check {
	c := &Check{request: r, proof: r.Operation.Proof}
	if c.proof == nil {
		c.proof = &wire.Proof{}
	}
	return c
}

// Enters reports whether any of the proof, or of the paging, lies in the object of that name.
func (c *Check) Enters(name string) bool {
	p := c.request.Operation.Paging
	return c.holdsProof(name) || isWithin(c.proof.Envelope, name) || p != nil && (isWithin(p.Pages, name) || isWithin(p.Total, name) || isWithin(p.Next, name))
}

// See notes what one member says.
func (c *Check) See(m decode.Member) {
	if isAt(m, c.proof.List) {
		c.list = m
	}
	if m.Name == wire.WholeReply && m.Known {
		c.whole = m
		return
	}
	// A pattern such as plan_* takes in the families that the type does not know yet, but not a plan_error.
	isField := slices.ContainsFunc(c.proof.Fields, func(path string) bool { return isAt(m, path) }) && (m.Known || !endsInError.MatchString(m.Name))
	c.hasMoreThanID = c.hasMoreThanID || (m.HasValue || isField) && m.Name != "id"
	// An empty list answers a read, but is no receipt.
	isNone := m.Known && m.Text[0] == '[' && !hasChildren(m.Text) && !c.request.Operation.Write
	c.hasField = c.hasField || isField && (m.HasValue || isNone || !m.Known && hasChildren(m.Text))
	c.hasEnvelope = c.hasEnvelope || m.HasValue && isAt(m, c.proof.Envelope)
	if m.Foreign > 0 && (isField || m.Parent == "" && c.holdsProof(m.Name)) {
		c.foreign = m.Name
	}
	c.paging.see(c.request.Operation.Paging, m)
	switch {
	case m.Known && m.Parent == "" && m.Name == "status":
		c.status = m.Text
	case !m.Known && !isField && (m.Parent == "" || c.holdsProof(m.Parent)) && len(c.unknown) < maxUnknown:
		c.unknown = append(c.unknown, m)
	}
}

// holdsProof reports whether the proof lies in the object of that name, as Zoho's does in data.
func (c *Check) holdsProof(name string) bool {
	return isWithin(c.proof.List, name) || slices.ContainsFunc(c.proof.Fields, func(path string) bool { return isWithin(path, name) })
}

func (c *Check) hasList() bool { return c.list.Items > 0 || strings.HasPrefix(c.list.Text, "[") }

// Items returns the objects of the reply's list as they were written, one for each that was decoded.
func (c *Check) Items() (items []string) {
	if c.list.Items == 1 && c.list.Text[0] == '{' { // a list of one may lack its brackets
		return []string{c.list.Text}
	}
	for _, item := range decode.Children(c.list.Text) {
		if c.list.Items > 0 && item != "null" && item != `""` {
			items = append(items, item)
		}
	}
	return items
}

// Verdict judges a reply that has been decoded without an error.
func (c *Check) Verdict() Verdict {
	v := Verdict{HasField: c.hasField, Missing: c.missing(), Capped: c.proof.Cap > 0 && c.list.Items >= c.proof.Cap}
	if c.hasField || c.list.Items > 0 {
		c.unknown = slices.DeleteFunc(c.unknown, isState)
	}
	v.Failure = reported(c.request.Operation, c.unknown)
	switch {
	case isBad(status, c.status, 0) && !isAmong(badWords, c.status): // a word is the object's own state, which has a phase
		v.Failure = quote(decode.Member{Name: "status", Text: c.status})
	case v.Failure != "":
	case c.hasField:
		if !c.hasMoreThanID {
			v.Failure = complaint(c.unknown)
		}
	case c.hasList():
		v.Failure = besideItems(c.unknown, 0)
	case c.hasEnvelope && c.proof.List == "" && len(c.proof.Fields) == 0: // it is the proof, but we do not know what it holds
		v.Failure = echoOf(c.request).doubt(slices.DeleteFunc(c.unknown, func(m decode.Member) bool { return !hasChildren(m.Text) }), 0)
	default: // nothing speaks for the reply, so any doubt counts against it
		v.Failure = echoOf(c.request).doubt(c.unknown, 0)
	}
	return v
}

func (c *Check) missing() string {
	switch {
	case len(c.unknown) == maxUnknown:
		return fmt.Sprintf("the reply has %d or more unknown members", maxUnknown)
	case len(c.proof.Fields) > 0 && !c.hasField:
		return c.lacks(strings.Join(c.proof.Fields, " or "), "")
	case c.list.Foreign > 0 && c.proof.List != wire.WholeReply || c.hasList() && c.list.Foreign+c.list.Blank > 0:
		return "an item of " + listName(c.proof.List) + " has none of the expected fields"
	case c.hasField && c.foreign != "":
		return c.foreign + " has none of the expected fields"
	case c.hasList() && !strings.HasPrefix(c.list.Text, "[") && strings.Contains(c.request.Operation.Path, "?"):
		// Elsewhere an object passes as a list of one. Here it may answer the other operation on the path.
		return listName(c.proof.List) + " is an object in place of a list, so the query may have been ignored"
	case c.hasList():
		return c.paging.lostToken(c.request, c.unknown)
	}
	sent := echoOf(c.request)
	if c.proof.List != "" {
		if i := slices.IndexFunc(c.unknown, func(m decode.Member) bool { return sent.holdsList(m.Name, m.Text, 0) }); i >= 0 {
			return fmt.Sprintf("the reply has no %s, but has a list in %.40q", listName(c.proof.List), c.unknown[i].Name)
		}
	}
	if c.hasField {
		return ""
	}
	return c.missingFromEmpty(sent)
}

// missingFromEmpty judges a reply with neither fields nor items. It passes as an empty list, or as a bare envelope,
// only if it has the right shape and nothing promised more.
func (c *Check) missingFromEmpty(sent echo) string {
	if c.proof.Envelope != "" && !c.hasEnvelope {
		return c.lacks(c.proof.Envelope, "")
	}
	if promise := c.paging.promise(c.request); promise != "" {
		return c.lacks(c.proof.List, ", although "+promise)
	}
	isNew := func(m decode.Member) bool { return !sent.has(m.Name, m.Text) }
	isForeign := c.foreign != "" || c.whole.Foreign > 0 && slices.ContainsFunc(c.unknown, isNew)
	if isForeign || strings.HasPrefix(c.whole.Text, "[") {
		return c.lacks(listName(c.proof.List), "")
	}
	return ""
}

// lacks names what is missing, and the members that came.
func (c *Check) lacks(what, although string) string {
	const most = 6
	var names []string
	for name := range decode.Children(c.whole.Text) {
		if len(names) == most {
			names = append(names, "…")
			break
		}
		names = append(names, fmt.Sprintf("%.40q", name))
	}
	came := "it has " + strings.Join(names, ", ")
	if strings.HasPrefix(c.whole.Text, "[") {
		came = "it is an array"
	} else if len(names) == 0 {
		came = "it is empty"
	}
	return "the reply has no " + what + although + ": " + came
}

func listName(path string) string {
	if path == wire.WholeReply || path == "" {
		return "list"
	}
	return path
}
