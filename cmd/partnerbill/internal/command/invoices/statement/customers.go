package statement

import (
	"cmp"
	"maps"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/gen/commerce"
)

// Customer is whom a line is for. Its ID is the CRM account number.
type Customer struct {
	ID, ZoomNumber, Name string

	// Several is true where a document covers several customers, and Zoom does not say how it is split. Name has them all.
	Several bool
}

const nameSeparator = " + "

// Keys returns what a user may call c by, the most exact first, as [report.Key] spells it.
func (c Customer) Keys() []string {
	if c.Several {
		return nil
	}
	return slices.DeleteFunc([]string{report.Key(c.ID), report.Key(c.ZoomNumber), report.Key(c.Name)}, func(key string) bool { return key == "" })
}

// InReport returns c as the other reports know a customer.
func (c Customer) InReport() report.Customer {
	return report.Customer{Source: report.ZoomCommerce, ID: c.ID, Name: c.Name}
}

// Label returns the name, or else a number.
func (c Customer) Label() string { return cmp.Or(c.Name, c.ID, c.ZoomNumber) }

// identity is the same for all lines of one customer.
func (c Customer) identity() string { return cmp.Or(c.ID, c.ZoomNumber, c.Name) }

func (c Customer) compare(d Customer) int {
	return cmp.Or(cmp.Compare(c.Label(), d.Label()), cmp.Compare(c.identity(), d.identity()))
}

func customerOf(account commerce.AccountRef) Customer {
	return Customer{ID: account.CRMAccountNumber, ZoomNumber: account.ZoomAccountNumber, Name: account.AccountName}
}

// directory fills in what a record leaves out of its customer. A memo, above all, has no CRM account number.
type directory struct {
	byID map[string]Customer
	// Names are as [report.Key] spells them. One that two customers share has the id "".
	idByZoomNumber, idByName map[string]string
}

func newDirectory() directory {
	return directory{map[string]Customer{}, map[string]string{}, map[string]string{}}
}

func (d directory) learn(c Customer) {
	if c.ID == "" {
		return
	}
	known := d.byID[c.ID]
	if known == c {
		return
	}
	d.byID[c.ID] = Customer{ID: c.ID, ZoomNumber: cmp.Or(known.ZoomNumber, c.ZoomNumber), Name: cmp.Or(known.Name, c.Name)}
	if c.ZoomNumber != "" {
		d.idByZoomNumber[c.ZoomNumber] = c.ID
	}
	name := report.Key(c.Name)
	if id, taken := d.idByName[name]; taken && id != c.ID {
		d.idByName[name] = ""
	} else if name != "" {
		d.idByName[name] = c.ID
	}
}

func (d directory) complete(c Customer) Customer {
	if known, ok := d.byID[d.idOf(c)]; ok && !c.Several {
		known.ZoomNumber, known.Name = cmp.Or(known.ZoomNumber, c.ZoomNumber), cmp.Or(known.Name, c.Name)
		return known
	}
	return c
}

// idOf goes by the name only where no number speaks against it.
func (d directory) idOf(c Customer) string {
	if id := cmp.Or(c.ID, d.idByZoomNumber[c.ZoomNumber]); id != "" {
		return id
	}
	if id := d.idByName[report.Key(c.Name)]; c.ZoomNumber == "" || d.byID[id].ZoomNumber == "" {
		return id
	}
	return ""
}

// hasNamesake reports whether c, which could not be identified, has the name of a known customer.
func (d directory) hasNamesake(c Customer) bool {
	if c.ID != "" || c.Several {
		return false
	}
	_, known := d.idByName[report.Key(c.Name)]
	return known
}

func (d directory) all() []Customer { return slices.Collect(maps.Values(d.byID)) }
