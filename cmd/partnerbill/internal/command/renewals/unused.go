package renewals

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/wire"
)

const unusedLegend = `UNUSED is all the paid licences that the customer leaves unused at that vendor. "+" means that the use of some is unknown.`

func unusedColumns() []render.Column[report.Renewal] {
	return []render.Column[report.Renewal]{
		render.Number("unused", unused),
		render.Number("use_unknown", useUnknown),
		render.Text("unused_products", unusedProducts),
	}
}

func unusedView() []render.ViewColumn[report.Renewal] {
	return []render.ViewColumn[report.Renewal]{
		{Title: "UNUSED", Number: true, Cell: func(n report.Renewal) string {
			switch count, rest := unused(n), useUnknown(n); {
			case !count.IsSet():
				return render.Unknown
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
func unused(n report.Renewal) wire.Decimal {
	measured := slices.ContainsFunc(n.Licenses, func(l report.License) bool { return l.IsPaidLicense() && l.Unused().IsSet() })
	if n.Licenses == nil || !measured && slices.ContainsFunc(n.Licenses, report.License.IsPaidLicense) {
		return wire.Decimal{}
	}
	return wire.DecimalOf(report.TallyOf(n.Licenses).Unused)
}

// useUnknown is the paid licences that may be unused too.
func useUnknown(n report.Renewal) wire.Decimal {
	tally := report.TallyOf(n.Licenses)
	if n.Licenses == nil || tally.Uncounted > 0 {
		return wire.Decimal{}
	}
	return wire.DecimalOf(tally.Unmeasured)
}

func unusedProducts(n report.Renewal) string {
	var products []string
	for _, l := range n.Licenses {
		if l.IsPaidLicense() && l.Unused().Decimal().IsPositive() {
			products = append(products, l.Product+": "+l.Unused().String())
		}
	}
	return strings.Join(products, ", ")
}
