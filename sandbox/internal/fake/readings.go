package fake

import (
	"cmp"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// Readings is a set of the readings that sandbox.Reading documents.
type Readings uint64

// The sets of one reading.
const (
	QuantityAdds Readings = 1 << iota
	AddonHostsAdd
	HostCutWaits
	DatedChangeWaits
	CutRefusedInPreview
	CutFailsOrder
	PreviewLeavesDraft
	PreviewUnsigned
	TiesReorder
	OrderListOmitsPO
	OrderListIgnoresPO
	OrderListIsRecent
	StartNeedsEnd
	DatesNeedCustom
	RenewalsLackToken
	TaxInNetAmount
	TaxInLines
	TaxInMemos
	BillingTotalWithoutTax
	CreditMemosNegative
	CreditLinesUnsigned
	MemoReferenceOpaque
	RenewalTotalInCents
	RenewalAmountPerLicense
	AccountNumbersDiffer
	ZohoAssignedIsBought
	DiscountIsFraction
	UpdateTurnsOnRenewal
	BaseCancelEndsAtOnce
	PlansAlwaysRenew
)

// aboutTax would change nothing in a sandbox that charges none.
const aboutTax = TaxInNetAmount | TaxInLines | TaxInMemos | BillingTotalWithoutTax

var assumedTaxPercent = wire.MustDecimal("20")

// Takes reports whether any of the readings is in force.
func (e Env) Takes(readings Readings) bool { return *e.Readings&readings != 0 }

// Tax returns the tax on an amount at a percentage, which is unset for the catalog's.
func (e Env) Tax(amount decimal.Decimal, percent wire.Decimal, places int32) decimal.Decimal {
	rate := cmp.Or(percent, e.TaxPercent)
	if !rate.IsSet() && e.Takes(aboutTax) {
		rate = assumedTaxPercent
	}
	return amount.Mul(rate.Decimal()).Shift(-2).Round(places)
}
