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
	entries []entry
	byKey   map[string]entry
}

type entry struct {
	customer string
	rate     decimal.Decimal
	// place names the file too.
	place string
}

const addHeader = "add a header that names the columns customer and markup"

// Read parses a list with the column markup, and the column customer_id, customer or name.
// Without a header, each row must be a customer and a rate.
func Read(files input.Files, path string) (Table, error) {
	list, err := files.List(path, input.Layout{Columns: []string{"markup", "customer_id", "customer", "name"}, IsValue: isRate})
	if err != nil {
		return Table{}, err
	}
	t, name := Table{byKey: map[string]entry{}}, input.Name(path)
	for _, row := range list.Rows {
		place := name + ": " + row.Place
		warn := func(text string) { files.Warn(place + ": " + text) }
		switch cells := row.Cells; {
		case row.Overflows:
			err = errors.New("it has more cells than the header: put quotation marks around a name or a rate that holds the separator")
		case !list.Headless:
			err = t.add(place, cmp.Or(cells[1].Text, cells[2].Text, cells[3].Text), cells[0].Text, warn)
		case len(t.entries) == 0 && !slices.ContainsFunc(cells, func(c input.Cell) bool { return isRate(c.Text) }):
			warn("skipped, as it has no markup") // a title, or a header in other words
		case len(cells) == 2:
			err = t.add(place, cells[0].Text, cells[1].Text, warn)
		default:
			err = errors.New("it is unclear which cell is the markup: " + addHeader)
		}
		if err != nil {
			return Table{}, fmt.Errorf("%s: %w", place, err)
		}
	}
	if len(t.entries) == 0 {
		return Table{}, fmt.Errorf("%s: no customer with a markup was found: %s", name, addHeader)
	}
	return t, nil
}

func isRate(text string) bool {
	_, err := ParseRate(text)
	return err == nil
}

func (t *Table) add(place, customer, text string, warn func(string)) error {
	if customer == "" || text == "" {
		warn("skipped, as it has no customer or no markup")
		return nil
	}
	rate, err := ParseRate(text)
	if err != nil {
		return err
	}
	if doubt := Doubt(text, rate); doubt != "" {
		warn(doubt)
	}
	switch earlier, repeated := t.byKey[report.Key(customer)]; {
	case !repeated:
		e := entry{customer, rate, place}
		t.entries, t.byKey[report.Key(customer)] = append(t.entries, e), e
	case !earlier.rate.Equal(rate):
		return fmt.Errorf("%q has %s%% here, and %s%% further up: keep one", customer, digits.Shortest(rate), digits.Shortest(earlier.rate))
	}
	return nil
}

// Rate returns a customer's rate, or fallback if the table has none. A row with an id wins over one with a name.
func (t Table) Rate(c statement.Customer, fallback decimal.Decimal) decimal.Decimal {
	if len(t.entries) > 0 {
		for _, key := range c.Keys() {
			if e, ok := t.byKey[key]; ok {
				return e.rate
			}
		}
	}
	return fallback
}

// Unmatched returns a warning for each row that is about none of the known customers.
func (t Table) Unmatched(known []statement.Customer) []string {
	keys := map[string]bool{}
	for _, c := range known {
		for _, key := range c.Keys() {
			keys[key] = true
		}
	}
	var warnings []string
	for _, e := range t.entries {
		if !keys[report.Key(e.customer)] {
			warnings = append(warnings, fmt.Sprintf("%s: %q matches no customer's whole name, id or Zoom account number", e.place, e.customer))
		}
	}
	return warnings
}
