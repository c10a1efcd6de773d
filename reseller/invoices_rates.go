package reseller

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// Rate is what you charge a customer, for one product or for all. It has either a Markup or a MonthlyPrice.
//
// The most exact rate prices a line: one for its customer and product, then for its customer, then for "*" and its product, then
// for "*", and last [InvoiceOptions.Markup]. Among those, an id wins over a number, and a number over a name.
// A name or a number that several customers have prices them all, and each is listed in [Statement.Unchecked].
type Rate struct {
	// Customer is an id, a Zoom account number or today's whole name, or "*" for everyone.
	Customer string
	// CustomerID, if set, names the customer in place of Customer, unless nobody has it.
	CustomerID string
	// Product is a product's whole name or its price list's id, or empty or "*" for all.
	Product string

	// Markup is the percentage that is added to the cost, such as 12.5. It is at least -100.
	Markup wire.Decimal
	// MonthlyPrice is what the customer pays for one licence for one month, in the line's currency. It is multiplied by the line's
	// quantity and months. Whole months count from its first day, and the days left over are a share of the month that follows.
	// A line that has no quantity or period, or is for usage or a one-time fee, gets no price from it, and is a [Failure].
	MonthlyPrice wire.Decimal

	// Origin, if set, says where the rate is written, such as "rates.csv: line 3". Rows, notes and errors quote it.
	Origin string
}

const everyone = "*"

var lowestMarkup = decimal.NewFromInt(-100)

// rate is a [Rate] of a price list.
type rate struct {
	*Rate

	// key is what it names its customer by: the CustomerID or the Customer.
	key string
}

// rateKey is a rate's customer and product, folded.
type rateKey struct{ customer, product string }

func (r *rate) at() rateKey {
	if product := fold(r.Product); product != everyone {
		return rateKey{fold(r.key), product}
	}
	return rateKey{fold(r.key), ""}
}

func (r *rate) subject() string {
	if r.at().product == "" {
		return r.key
	}
	return r.key + ", " + r.Product
}

// label says which rate it is, for a row or a note.
func (r *rate) label() string {
	if r.Origin == "" {
		return r.subject()
	}
	return r.subject() + " (" + r.Origin + ")"
}

// terms is the same for rates that give the same prices.
func (r *rate) terms() string {
	if r.MonthlyPrice.IsSet() {
		return shortest(r.MonthlyPrice.Decimal()) + " a month"
	}
	return shortest(r.Markup.Decimal()) + "%"
}

// priceList finds the rate for a line.
type priceList struct {
	all   []*rate
	byKey map[rateKey]*rate
	// products has those that a customer has rates for. Both are folded.
	products map[string][]string
	fallback *rate
}

func newPriceList(rates []Rate, markup wire.Decimal) (*priceList, error) {
	if markup.Decimal().LessThan(lowestMarkup) {
		return nil, invalidf("Markup is %s, and must be at least -100", markup)
	}
	p := &priceList{byKey: map[rateKey]*rate{}, products: map[string][]string{}, fallback: &rate{&Rate{Markup: cmp.Or(markup, zero)}, "default"}}
	for i := range rates {
		r, problem := &rate{&rates[i], cmp.Or(strings.TrimSpace(rates[i].CustomerID), rates[i].Customer)}, ""
		switch earlier := p.byKey[r.at()]; {
		case fold(r.key) == "":
			problem = `it has no customer: write "*" for everyone`
		case r.Markup.IsSet() == r.MonthlyPrice.IsSet():
			problem = "it must have either a markup or a monthly price"
		case r.Markup.IsSet() && r.Markup.Decimal().LessThan(lowestMarkup) || r.MonthlyPrice.Decimal().IsNegative():
			problem = r.terms() + " would give a price below nothing"
		case earlier == nil:
			p.all = append(p.all, r)
			p.file(r)
		case earlier.terms() != r.terms():
			problem = fmt.Sprintf("%.80q has %s here, and %s further up: keep one", r.subject(), r.terms(), earlier.terms())
		}
		if problem != "" {
			return nil, invalidf("%s: %s", cmp.Or(r.Origin, fmt.Sprintf("Rates[%d]", i)), problem)
		}
	}
	return p, nil
}

func (p *priceList) file(r *rate) {
	at := r.at()
	if p.byKey[at] = r; at.product != "" {
		p.products[at.customer] = append(p.products[at.customer], at.product)
	}
}

// useNames has each rate whose CustomerID is nobody's go by its Customer. If another rate does so already, that one stands.
func (p *priceList) useNames(known *directory) {
	for _, r := range p.all {
		if r.key != r.Customer && fold(r.Customer) != "" && r.key != everyone && len(known.findInZoom(r.key)) == 0 {
			if r.key = r.Customer; p.byKey[r.at()] == nil {
				p.file(r)
			}
		}
	}
}

// contract is the part of a price list that may price one customer's lines.
type contract struct {
	*priceList

	// keys are what the list calls the customer, folded, the most exact first.
	keys []string
}

// contractOf goes by the keys that a customer has today, and by those of the same company in Zoom's other API.
func (p *priceList) contractOf(who Customer, known *directory) contract {
	c := contract{priceList: p}
	if who.Several || len(p.all) == 0 {
		return c
	}
	twin, _ := known.twinOf(who)
	for _, by := range []struct {
		owner Customer
		key   string
	}{{who, who.ID}, {twin, twin.ID}, {who, who.ZoomAccountNumber}, {who, who.Name}, {twin, twin.Name}} {
		isOwner := func(found Customer) bool { return found.ID == by.owner.ID }
		if by.key != "" && (who.ID == "" || slices.ContainsFunc(known.find(by.owner.Source, by.key), isOwner)) {
			c.keys = append(c.keys, fold(by.key))
		}
	}
	return c
}

// rateFor returns the rate for a product that goes by some names, the most exact first. With none, that is the customer's rate.
func (c contract) rateFor(names ...string) *rate {
	if len(c.all) == 0 {
		return c.fallback
	}
	for _, customers := range [][]string{c.keys, {everyone}} {
		for _, customer := range customers {
			for _, name := range names {
				if r := c.byKey[rateKey{customer, fold(name)}]; r != nil && fold(name) != "" {
					return r
				}
			}
		}
		for _, customer := range customers {
			if r := c.byKey[rateKey{customer, ""}]; r != nil {
				return r
			}
		}
	}
	return c.fallback
}

// variesByProduct reports whether any product has another rate than the customer's.
func (c contract) variesByProduct() bool {
	usual := c.rateFor().terms()
	return slices.ContainsFunc(append(slices.Clip(c.keys), everyone), func(customer string) bool {
		return slices.ContainsFunc(c.products[customer], func(product string) bool { return c.rateFor(product).terms() != usual })
	})
}

func (d *directory) findInZoom(key string) []Customer {
	return append(d.find(ZoomCommerce, key), d.find(ZoomBilling, key)...)
}

// twinOf returns the same company in Zoom's other API, if each of the two has no other.
func (d *directory) twinOf(who Customer) (Customer, bool) {
	other := map[Source]Source{ZoomBilling: ZoomCommerce, ZoomCommerce: ZoomBilling}[who.Source]
	twins := d.twins(other, who)
	if who.ID == "" || len(twins) != 1 || len(d.twins(who.Source, twins[0])) != 1 {
		return Customer{}, false
	}
	return twins[0], true
}
