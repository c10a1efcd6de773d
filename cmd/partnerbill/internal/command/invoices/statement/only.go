package statement

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

// only narrows a statement to the customers that have one name or id. The zero value keeps all.
type only struct {
	key string
	// aliases has every key of those customers, since the list of documents has no CRM account numbers.
	aliases map[string]bool
}

func newOnly(text string, known []Customer) only {
	o := only{key: report.Key(text), aliases: map[string]bool{report.Key(text): true}}
	for _, c := range known {
		if o.is(c) {
			for _, key := range c.Keys() {
				o.aliases[key] = true
			}
		}
	}
	return o
}

func (o only) is(c Customer) bool { return o.key == "" || slices.Contains(c.Keys(), o.key) }

// mayBeIn reports whether a document that the list gives as c's could have a line for the customer.
func (o only) mayBeIn(c Customer) bool {
	names := strings.Split(c.Name, nameSeparator)
	return o.key == "" || c.Name == "" || o.aliases[report.Key(c.Name)] || o.aliases[report.Key(c.ZoomNumber)] ||
		slices.ContainsFunc(names, func(name string) bool { return o.aliases[report.Key(name)] })
}

// narrow drops the other customers' lines. An amount that may be the customer's, wholly or in part, is a flaw.
func (o only) narrow(p *part) {
	for _, l := range p.lines {
		switch c := l.Customer; {
		case o.is(c) || !o.mayBeIn(c):
		case c.Several:
			p.flawf("has %s %s for several customers together, which is left out", l.Cost, l.Document.Currency)
		case c.ID == "" && c.Name != "":
			p.flawf("has %s %s that may be this customer's, which is left out: only the name matches", l.Cost, l.Document.Currency)
		}
	}
	isOthers := func(f Finding) bool { return !o.is(f.Customer) && !f.Customer.Several }
	p.findings, p.unchecked = slices.DeleteFunc(p.findings, isOthers), slices.DeleteFunc(p.unchecked, isOthers)
	p.lines = slices.DeleteFunc(p.lines, func(l Line) bool { return !o.is(l.Customer) })
}
