package drift

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// ledger gathers what each use shows. Some differences can be judged or placed only when every use has been seen.
type ledger struct {
	certain   map[Difference][]Use
	suspected map[Difference][]Use
	refuted   map[Difference]bool

	additions []addition
	compared  map[*spec.Node]int // how often each part of an object was compared
}

// addition is one use of a field that only the vendor has.
type addition struct {
	Difference

	parts []*spec.Node // those of the object that lacks it
	use   Use
}

func newLedger() *ledger {
	return &ledger{
		certain:   map[Difference][]Use{},
		suspected: map[Difference][]Use{},
		refuted:   map[Difference]bool{},
		compared:  map[*spec.Node]int{},
	}
}

// report records a difference that one use proves.
func (l *ledger) report(d Difference, use Use) { l.certain[d] = appendNew(l.certain[d], use) }

// suspect records a difference that stands unless another use refutes it.
func (l *ledger) suspect(d Difference, use Use) { l.suspected[d] = appendNew(l.suspected[d], use) }

func (l *ledger) refute(d Difference) { l.refuted[d] = true }

// findings come in the order of the spec's files and lines.
func (l *ledger) findings() []Finding {
	l.placeAdditions()
	for d, uses := range l.suspected {
		if !l.refuted[d] {
			l.certain[d] = appendNew(l.certain[d], uses...)
		}
	}
	findings := make([]Finding, 0, len(l.certain))
	for d, uses := range l.certain {
		findings = append(findings, Finding{d, uses})
	}
	slices.SortFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Place, b.Place),
			cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Change, b.Change), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Vendor, b.Vendor))
	})
	return findings
}

// placeAdditions reports each new field at its object or, where objects share a part through allOf and every use of that
// part has the field, at the part.
func (l *ledger) placeAdditions() {
	seen := map[Difference]int{}
	for _, a := range l.additions {
		for _, part := range a.parts {
			seen[a.at(part)]++
		}
	}
	for _, a := range l.additions {
		home := a.parts[len(a.parts)-1]
		for _, part := range a.parts {
			if seen[a.at(part)] == l.compared[part] && l.compared[part] > l.compared[home] {
				home = part
			}
		}
		l.report(a.at(home), a.use)
	}
}

func appendNew[T comparable](list []T, values ...T) []T {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}
