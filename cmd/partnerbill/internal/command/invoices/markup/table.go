package markup

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

// mostRates keeps a statement within 1 GB of memory. 10 MB of text can hold fifteen times as many.
const mostRates = 100_000

// productLookalikes, like "plan", may be meant for the column product, or may head a remark.
var productLookalikes = []string{
	"plan name", "plan type", "product code", "product type", "sku", "offer", "offer name", "item", "service", "license", "licence",
	"license type", "licence type", "zoom product", "zoom plan",
}

// Read parses a table of rates. Each row has a customer, perhaps a product, and a markup or a monthly price.
// Without a header, each row must be a customer and a markup.
func Read(files input.Files, path string) ([]reseller.Rate, error) {
	layout := input.Layout{
		Columns: []input.Column{
			{Name: "customer", Also: []string{"customer name"}}, {Name: "markup", Holds: input.Decimals}, {Name: "customer_id"}, {Name: "name"},
			{Name: "product", Also: []string{"product name", "products"}}, {Name: "price_list", Also: []string{"price list id", "product id"}},
			{Name: "monthly_price", Also: []string{"price per month"}, Holds: input.Decimals},
			{Name: "plan", Also: productLookalikes},
		},
		Required: [][]string{{"markup", "monthly_price"}, {"customer", "customer_id", "name"}}, Headless: customerAndRate(),
	}
	t := table{file: input.Name(path)}
	if err := files.Table(path, layout, t.add); err != nil {
		return nil, err
	}
	if len(t.rates) == 0 {
		return nil, fmt.Errorf("%s: no customer with a markup or a monthly price was found", t.file)
	}
	if doubt := t.markups.doubt(); doubt != "" {
		files.Warn(t.file + ": " + doubt)
	}
	return t.rates, nil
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

// table is a file of rates, as far as it is read.
type table struct {
	file    string
	rates   []reseller.Rate
	markups factors
}

func (t *table) add(row input.Row) error {
	markup, price := row.Cell("markup"), row.Cell("monthly_price")
	r := reseller.Rate{
		CustomerID: row.Cell("customer_id").Text, Customer: cmp.Or(row.Cell("customer").Text, row.Cell("name").Text),
		Product: cmp.Or(row.Cell("price_list").Text, row.Cell("product").Text),
	}
	switch {
	case r.CustomerID+r.Customer == "":
		row.Warn("skipped, as it has no customer: write * for everyone")
		return nil
	case markup.Text+price.Text == "":
		row.Warn("skipped, as it has no markup and no monthly price")
		return nil
	case len(t.rates) == mostRates:
		return fmt.Errorf("there are over %d rates, which is the limit: write * for what all customers pay", mostRates)
	case markup.Text != "" && price.Text != "":
		return errors.New("it has both a markup and a monthly price: keep one")
	case price.Text != "":
		amount, err := parsePrice(price, row.Warn)
		if err != nil {
			return price.Refuse(err)
		}
		r.MonthlyPrice = amount
	default:
		rate, err := ParseRate(markup.Text)
		if err != nil {
			return markup.Refuse(err)
		}
		if doubt := Doubt(markup.Text, rate); doubt != "" {
			row.Warn("%s", doubt)
		}
		t.markups.see(markup.Text, rate)
		r.Markup = wire.DecimalOf(rate)
	}
	if plan := row.Cell("plan").Text; plan != "" && r.Product == "" {
		row.Warn("its rate prices every product, and not only %.40q: for one product, use a column named product", plan)
	}
	r.Origin = t.file + ": " + row.Place.String()
	t.rates = append(t.rates, r)
	return nil
}
