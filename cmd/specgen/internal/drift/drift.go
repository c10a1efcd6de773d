// Package drift compares a spec with the vendor's own OpenAPI documents, or with what the doctor saw of its replies.
//
// The vendor spells out each operation's shapes, while a spec shares one schema between operations. A reply's field or an
// enum's value that one operation lacks is therefore no difference: it is gone only when no operation has it.
package drift

import (
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// Change says what the vendor's document does with something, seen from the spec.
type Change string

// The changes.
const (
	New     Change = "new"     // only the vendor has it
	Gone    Change = "gone"    // only the spec has it
	Changed Change = "changed" // both have it, and differ
)

// Kind says what differs.
type Kind string

// The kinds.
const (
	Operation   Kind = "operation"
	Scope       Kind = "scope"
	RateLabel   Kind = "rate label"
	ErrorCode   Kind = "error code"
	Parameter   Kind = "parameter"
	Body        Kind = "body"
	Status      Kind = "status"
	Field       Kind = "field"
	Type        Kind = "type"
	EnumValue   Kind = "enum value"
	Requirement Kind = "requirement"
	Bound       Kind = "bound"
	Date        Kind = "date"
)

// Difference is one thing to change in a spec, however many operations show it.
type Difference struct {
	Change Change `json:"change"`
	Kind   Kind   `json:"kind"`
	Name   string `json:"name"`
	Ours   string `json:"ours,omitempty"`
	Vendor string `json:"vendor,omitempty"`

	// File, Line and Place say where to edit the spec.
	File  string `json:"file"`
	Line  int    `json:"line"`
	Place string `json:"place"`
}

// Finding is a difference, and where on the wire it shows.
type Finding struct {
	Difference

	Uses []Use `json:"uses"`
}

// Use is a place on the wire.
type Use struct {
	// Operation is the method and the path.
	Operation string `json:"operation"`
	// In is "path", "query", "header", "request" or "reply", and empty for the operation as a whole.
	In string `json:"in,omitempty"`
	// Path leads to a parameter or a field, such as "contacts[].email".
	Path string `json:"path,omitempty"`
}

const (
	inRequest = "request"
	inReply   = "reply"
)

func (u Use) isSent() bool      { return u.In != inReply }
func (u Use) isParameter() bool { return u.In != inRequest && u.In != inReply }

func (u Use) field(name string) Use {
	if u.Path != "" {
		u.Path += "."
	}
	u.Path += name
	return u
}

func (u Use) items() Use {
	u.Path += "[]"
	return u
}

// Compare returns the differences between s and the vendor's documents, in the order of the spec's files and lines.
func Compare(s *spec.Spec, vendor *Vendor) ([]Finding, error) {
	c := &comparison{Spec: s, ledger: newLedger()}
	if shared := c.operations(vendor); shared == 0 {
		return nil, fmt.Errorf("the vendor's document has none of the operations of %s\n\tfix: check the API's name and the file", s.Name)
	}
	return c.findings(), nil
}

type comparison struct {
	*spec.Spec
	*ledger

	open []*spec.Node // the schemas being compared, which ends a walk through one that holds itself
}

// deviates reports whether the spec says that it differs from the vendor at n on purpose.
func deviates(n *spec.Node) bool { return n.Get("x-deviation") != nil }

// deprecation is the difference of something that only the vendor has deprecated.
func deprecation(kind Kind, name string) Difference {
	return Difference{Change: Changed, Kind: kind, Name: name, Ours: "current", Vendor: "deprecated"}
}

// at returns d with n as the place to edit.
func (d Difference) at(n *spec.Node) Difference {
	d.File, d.Line, d.Place = n.File, n.Line, n.Place
	return d
}
