package seats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

// sheetLayout takes the columns of 'licenses' as they are.
func sheetLayout() input.Layout {
	return input.Layout{
		Columns: []input.Column{
			{Name: "to", Holds: input.WholeNumbers},
			{Name: "from", Also: []string{"bought"}, Holds: input.WholeNumbers},
			{Name: "customer", Also: []string{"customer name", "account", "account name"}},
			{Name: "customer_id", Also: []string{"account id"}},
			{Name: "subscription", Also: []string{"subscription number"}},
			{Name: "zoom_account_number"}, {Name: "source"}, {Name: "product"}, {Name: "plan"}, {Name: "line"}, {Name: "used"},
		},
		RefuseDataAbove: true,
		Required:        [][]string{{"to"}, {"from"}, {"customer", "customer_id", "zoom_account_number", "subscription"}},
	}
}

// readSheet returns the rows that have a to. One that cannot be read is among them, so that one run names every fault.
func readSheet(files input.Files, path string) (rows []reseller.SeatRow, _ error) {
	err := files.Table(path, sheetLayout(), func(row input.Row) error {
		text := func(column string) string { return row.Cell(column).Text }
		if text("to") == "" {
			return nil
		}
		from, fromErr := totalIn(row, "from")
		to, toErr := totalIn(row, "to")
		used, _ := wire.ParseDecimal(text("used")) // it serves only for a warning, and the notes count the cuts that lack it
		rows = append(rows, reseller.SeatRow{
			Origin: row.Place.String(), Subscription: text("subscription"), Product: text("product"), Plan: text("plan"), Line: text("line"),
			Customer: reseller.Customer{
				Source: reseller.Source(strings.ToLower(text("source"))),
				ID:     text("customer_id"), Name: text("customer"), ZoomAccountNumber: text("zoom_account_number"),
			},
			From: from, To: to, Used: used, Unreadable: cmp.Or(toErr, fromErr, unreadProduct(row)),
		})
		return nil
	})
	if err == nil && len(rows) == 0 {
		err = exit.With(exit.Usage, fmt.Errorf("%s: no row has a total in the column to", input.Name(path)))
	}
	return rows, err
}

// unreadProduct keeps a row from going to the base plan only because its product stands under a heading that is not read.
func unreadProduct(row input.Row) error {
	if len(row.Unknown()) == 0 || slices.ContainsFunc([]string{"product", "plan", "line"}, row.Has) || row.Cell("subscription").Text != "" {
		return nil
	}
	return fmt.Errorf("the sheet has no column product, and %q is not read: rename it, or add an empty column product for base plans",
		strings.Join(row.Unknown(), ", "))
}

// wholeNumber allows 35.0 and 35,00, as exports write them, but not 1.000, which may be a thousand.
var wholeNumber = regexp.MustCompile(`^(\d{1,9})([.,]00?)?$`)

func totalIn(row input.Row, column string) (int, error) {
	cell := row.Cell(column).Text
	switch text := input.ASCII(cell); {
	case wholeNumber.MatchString(text):
		return strconv.Atoi(wholeNumber.ReplaceAllString(text, "$1"))
	case text == "":
		return 0, errors.New("it has no " + column)
	case strings.HasPrefix(text, "+"), strings.HasPrefix(text, "-"):
		return 0, fmt.Errorf("its %s is %q, but must be a total, not a number to add or remove", column, cell)
	}
	return 0, fmt.Errorf("its %s is %q, but must be a whole number with no separator of thousands", column, cell)
}
