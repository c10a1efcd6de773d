package renewals

import (
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

const unusedLegend = `UNUSED is all the paid licences that the customer leaves unused at that vendor. "+" means that the use of some is unknown.`

func unusedColumns() []output.Column[reseller.Renewal] {
	return []output.Column[reseller.Renewal]{
		output.Number("unused", unused),
		output.Number("use_unknown", useUnknown),
		output.Text("unused_products", unusedProducts),
	}
}

func unusedView() []output.ViewColumn[reseller.Renewal] {
	return []output.ViewColumn[reseller.Renewal]{
		{Title: "UNUSED", Number: true, Cell: func(n reseller.Renewal) string {
			switch count, rest := unused(n), useUnknown(n); {
			case !count.IsSet():
				return output.Unknown
			case !rest.IsSet() || rest.Decimal().IsPositive():
				return count.String() + "+"
			default:
				return count.String()
			}
		}},
		{Title: "UNUSED PRODUCTS", Spare: 5, Name: true, Cell: unusedProducts},
	}
}

// unused is unset where 0 would only mean that nobody knows.
func unused(n reseller.Renewal) wire.Decimal {
	if n.Licenses == nil {
		return wire.Decimal{}
	}
	return reseller.TallyOf(n.Licenses).Unused
}

// useUnknown is the paid licences that may be unused too.
func useUnknown(n reseller.Renewal) wire.Decimal {
	tally := reseller.TallyOf(n.Licenses)
	if n.Licenses == nil || tally.Uncounted > 0 {
		return wire.Decimal{}
	}
	return tally.UseUnknown
}

func unusedProducts(n reseller.Renewal) string {
	var products []string
	for _, l := range n.Licenses {
		if l.IsPaidLicense() && l.Unused().Decimal().IsPositive() {
			products = append(products, l.Product+": "+l.Unused().String())
		}
	}
	return strings.Join(products, ", ")
}
