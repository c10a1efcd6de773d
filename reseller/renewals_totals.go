package reseller

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/wire"
)

// RenewalTotal is the exact sum of the amounts of one kind in one currency.
type RenewalTotal struct {
	AmountKind AmountKind
	Currency   string
	Amount     wire.Decimal
	// Count is the number of rows in it.
	Count int
}

func renewalTotals(rows []Renewal) []RenewalTotal {
	var totals []RenewalTotal
	for _, row := range rows {
		if !row.Date.IsSet() || !row.Amount.IsSet() || row.Currency == "" {
			continue
		}
		i, found := slices.BinarySearchFunc(totals, row, func(t RenewalTotal, row Renewal) int {
			return cmp.Or(cmp.Compare(t.AmountKind, row.AmountKind), cmp.Compare(t.Currency, row.Currency))
		})
		if !found {
			totals = slices.Insert(totals, i, RenewalTotal{AmountKind: row.AmountKind, Currency: row.Currency})
		}
		totals[i].Amount = wire.DecimalOf(totals[i].Amount.Decimal().Add(row.Amount.Decimal()))
		totals[i].Count++
	}
	return totals
}
