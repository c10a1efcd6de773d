package markup

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/statement"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

// Table is the rates of a file. The zero Table has none.
type Table struct {
	file    string
	entries []entry
	byKey   map[string]int // an index of entries
}

type entry struct {
	// customer is the row's id, or else its name. Beside an id, the name is spare.
	customer, spare string
	rate            decimal.Decimal
	place           input.Place
}

// Read parses a list with the column markup, and the column customer_id, customer or name.
// Without a header, each row must be a customer and a rate.
func Read(files input.Files, path string) (Table, error) {
	layout := input.Layout{
		Columns: []input.Column{
			{Name: "customer", Also: []string{"customer name"}}, {Name: "markup", Holds: input.Decimals}, {Name: "customer_id"}, {Name: "name"},
		},
		Required: [][]string{{"markup"}, {"customer", "customer_id", "name"}}, Headless: customerAndRate(),
	}
	t := Table{file: input.Name(path), byKey: map[string]int{}}
	var column factors
	err := files.Table(path, layout, func(row input.Row) error { return t.add(row, &column) })
	if err != nil {
		return Table{}, err
	}
	if len(t.entries) == 0 {
		return Table{}, fmt.Errorf("%s: no customer with a markup was found", t.file)
	}
	if doubt := column.doubt(); doubt != "" {
		files.Warn(t.file + ": " + doubt)
	}
	return t, nil
}

// customerAndRate reads the rows of a list without a header.
func customerAndRate() func([]input.Cell) ([]input.Cell, error) {
	begun := false
	return func(cells []input.Cell) ([]input.Cell, error) {
		switch begun = begun || slices.ContainsFunc(cells, isRate); {
		case !begun:
			return nil, nil // a title, or a header in other words
		case len(cells) != 2:
			return nil, errors.New("it is unclear which cell is the markup")
		}
		return cells, nil
	}
}

func isRate(cell input.Cell) bool {
	_, err := ParseRate(cell.Text)
	return err == nil
}

func (t *Table) add(row input.Row, column *factors) error {
	id, name, cell := row.Cell("customer_id").Text, cmp.Or(row.Cell("customer").Text, row.Cell("name").Text), row.Cell("markup")
	e := entry{customer: cmp.Or(id, name), place: row.Place}
	if e.customer == "" || cell.Text == "" {
		row.Warn("skipped, as it has no customer or no markup")
		return nil
	}
	if id != "" {
		e.spare = name
	}
	var err error
	if e.rate, err = ParseRate(cell.Text); err != nil {
		return cell.Refuse(err)
	}
	if doubt := Doubt(cell.Text, e.rate); doubt != "" {
		row.Warn("%s", doubt)
	}
	column.see(cell.Text, e.rate)
	key := report.Key(e.customer)
	switch i, repeated := t.byKey[key]; {
	case !repeated:
		t.byKey[key], t.entries = len(t.entries), append(t.entries, e)
	case !t.entries[i].rate.Equal(e.rate):
		return fmt.Errorf("%.80q has %s%% here, and %s%% further up: keep one", e.customer, digits.Shortest(e.rate), digits.Shortest(t.entries[i].rate))
	}
	return nil
}

// Match ties the rows to the known customers, and returns a warning for each that is about none. Call it before Rate.
// A row whose id is nobody's goes by its name: the id may be one from the reseller's own books.
func (t Table) Match(known []statement.Customer) []string {
	keys := map[string]bool{}
	for _, c := range known {
		for _, key := range c.Keys() {
			keys[key] = true
		}
	}
	var warnings input.Warnings
	for i, e := range t.entries {
		if keys[report.Key(e.customer)] {
			continue
		}
		name := report.Key(e.spare)
		switch other, taken := t.byKey[name]; {
		case !keys[name]:
			warnings.Add(e.place, "%.80q matches no customer's whole name, id or Zoom account number", cmp.Or(e.spare, e.customer))
		case !taken:
			t.byKey[name] = i
		case !t.entries[other].rate.Equal(e.rate):
			warnings.Add(e.place, "skipped, as %s has another rate for %.80q", t.entries[other].place, e.spare)
		}
	}
	all := warnings.All()
	for i := range all {
		all[i] = t.file + ": " + all[i]
	}
	return all
}

// Rate returns a customer's rate, or fallback if the table has none. A row with an id wins over one with a name.
func (t Table) Rate(c statement.Customer, fallback decimal.Decimal) decimal.Decimal {
	if len(t.entries) > 0 {
		for _, key := range c.Keys() {
			if i, ok := t.byKey[key]; ok {
				return t.entries[i].rate
			}
		}
	}
	return fallback
}
