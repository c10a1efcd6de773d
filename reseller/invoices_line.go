package reseller

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// line is a [Line], with what pricing and checking it take.
type line struct {
	Line

	doc  *document
	days period
	// charge tells apart the charges of one product, and chargeType is Zoom's, in small letters.
	charge, chargeType string
	// rates are those that its price comes from: several for a memo that reverses several charges.
	rates []*rate
}

func (l *line) finding(kind FindingKind, format string, args ...any) Finding {
	return Finding{
		Kind: kind, Document: l.Document.Number, Subscription: l.Subscription, Customer: l.Customer,
		Currency: l.Currency, Amount: l.Cost, Detail: fmt.Sprintf(format, args...),
	}
}

func (l *line) isCharge() bool { return l.Kind == LineItem && costOf(l).IsPositive() }

func (l *line) isUsage() bool { return l.chargeType == "usage" }

func (l *line) hasPeriod() bool { return !l.days.from.IsZero() && !l.days.to.Before(l.days.from) }

var zero = wire.MustDecimal("0")

func costOf(l *line) decimal.Decimal  { return l.Cost.Decimal() }
func taxOf(l *line) decimal.Decimal   { return l.Tax.Decimal() }
func priceOf(l *line) decimal.Decimal { return l.Price.Decimal() }

func sum(lines []*line, amount func(*line) decimal.Decimal) decimal.Decimal {
	var total decimal.Decimal
	for _, l := range lines {
		total = total.Add(amount(l))
	}
	return total
}

func totalsByCurrency(who Customer, lines []*line) (totals []StatementTotal) {
	costed := keep(lines, func(l *line) bool { return l.Cost.IsSet() })
	for _, alike := range groups(costed, func(l *line) string { return l.Currency }) {
		price, priced := sum(alike, priceOf), keep(alike, func(l *line) bool { return l.Price.IsSet() })
		totals = append(totals, StatementTotal{
			Customer: who, Currency: alike[0].Currency, Cost: wire.DecimalOf(sum(alike, costOf)), Tax: wire.DecimalOf(sum(alike, taxOf)),
			Price: wire.DecimalOf(price), Margin: wire.DecimalOf(price.Sub(sum(priced, costOf))),
		})
	}
	slices.SortFunc(totals, func(a, b StatementTotal) int { return cmp.Compare(a.Currency, b.Currency) })
	return totals
}

// groups returns the items that share a key, in the order in which the keys first appear.
func groups[Item any, Key comparable](items []Item, keyOf func(Item) Key) [][]Item {
	var all [][]Item
	places := map[Key]int{}
	for _, item := range items {
		key := keyOf(item)
		if _, ok := places[key]; !ok {
			places[key], all = len(all), append(all, nil)
		}
		all[places[key]] = append(all[places[key]], item)
	}
	return all
}

func keep[Item any](items []Item, wanted func(Item) bool) []Item {
	return slices.DeleteFunc(slices.Clone(items), func(item Item) bool { return !wanted(item) })
}

// shared returns the value that all items have, or else the zero value.
func shared[Item any, Value comparable](items []Item, of func(Item) Value) (value Value) {
	if len(groups(items, of)) == 1 {
		return of(items[0])
	}
	return value
}

// shortest spells equal numbers alike. The result of n.String can be changed by any package, through decimal's variables.
func shortest(n decimal.Decimal) string {
	text := wire.DecimalOf(n).String()
	if strings.Contains(text, ".") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

func (p period) String() string { return dayText(p.from) + " to " + dayText(p.to) }

func dayText(t time.Time) string { return t.Format(time.DateOnly) }

// writtenDay returns the day that a date or a time is written with, whatever its zone, or else the zero time.
// It does not read the time of day, which Zoom's own examples get wrong.
func writtenDay(written fmt.Stringer) time.Time {
	text := written.String()
	t, _ := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))])
	return t
}
