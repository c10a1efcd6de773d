package sandbox

import (
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// Reading is another way to read a vendor's documents than the one that this library assumes. By default the sandbox
// takes none. To see whether a program survives each, range over [AllReadings], and start a sandbox [WithReadings].
//
// Under a reading about tax, a catalog that states no tax has 20%.
type Reading string

// The readings. [Reading.Meaning] says what the sandbox does under each.
//
//nolint:gosec // a credit is no credential
const (
	QuantityAdds            Reading = "quantity_adds"
	AddonHostsAdd           Reading = "addon_hosts_add"
	HostCutWaits            Reading = "host_cut_waits"
	DatedChangeWaits        Reading = "dated_change_waits"
	CutRefusedInPreview     Reading = "cut_refused_in_preview"
	CutFailsOrder           Reading = "cut_fails_order"
	PreviewLeavesDraft      Reading = "preview_leaves_draft"
	PreviewUnsigned         Reading = "preview_unsigned"
	TiesReorder             Reading = "ties_reorder"
	OrderListOmitsPO        Reading = "order_list_omits_po"
	OrderListIgnoresPO      Reading = "order_list_ignores_po"
	OrderListIsRecent       Reading = "order_list_is_recent"
	StartNeedsEnd           Reading = "start_needs_end"
	DatesNeedCustom         Reading = "dates_need_custom"
	RenewalsLackToken       Reading = "renewals_lack_token"
	TaxInNetAmount          Reading = "tax_in_net_amount"
	TaxInLines              Reading = "tax_in_lines"
	TaxInMemos              Reading = "tax_in_memos"
	BillingTotalWithoutTax  Reading = "billing_total_without_tax"
	CreditMemosNegative     Reading = "credit_memos_negative"
	CreditLinesUnsigned     Reading = "credit_lines_unsigned"
	MemoReferenceOpaque     Reading = "memo_reference_opaque"
	RenewalTotalInCents     Reading = "renewal_total_in_cents"
	RenewalAmountPerLicense Reading = "renewal_amount_per_license"
	AccountNumbersDiffer    Reading = "account_numbers_differ"
	ZohoAssignedIsBought    Reading = "zoho_assigned_is_bought"
	DiscountIsFraction      Reading = "discount_is_fraction"
	UpdateTurnsOnRenewal    Reading = "update_turns_on_renewal"
	BaseCancelEndsAtOnce    Reading = "base_cancel_ends_at_once"
	PlansAlwaysRenew        Reading = "plans_always_renew"
)

type readingRow struct {
	name    Reading
	set     fake.Readings
	meaning string
}

var readingTable = []readingRow{
	{QuantityAdds, fake.QuantityAdds, "adds a Commerce amendment's quantity to the line, in place of making it the total"},
	{AddonHostsAdd, fake.AddonHostsAdd, "adds the hosts of an add-on's update, in place of making them the total"},
	{HostCutWaits, fake.HostCutWaits, "applies a cut of a plan's hosts at its next invoice, and shows the old total until then"},
	{DatedChangeWaits, fake.DatedChangeWaits, "shows the old quantity or hosts until the date of a change"},
	{CutRefusedInPreview, fake.CutRefusedInPreview, "refuses a Commerce cut in mid-term, with errors beside a preview's usual status"},
	{CutFailsOrder, fake.CutFailsOrder, "previews and accepts a Commerce cut in mid-term, and then fails the order"},
	{PreviewLeavesDraft, fake.PreviewLeavesDraft, "lists each preview of an order as a draft order"},
	{PreviewUnsigned, fake.PreviewUnsigned, "shows a preview's totals as positive, even for a credit"},
	{TiesReorder, fake.TiesReorder, "orders the records that tie, such as those of one day, anew for each page of a list"},
	{OrderListOmitsPO, fake.OrderListOmitsPO, "leaves the PO number out of the list of orders"},
	{OrderListIgnoresPO, fake.OrderListIgnoresPO, "ignores the filter on the PO number in the list of orders"},
	{OrderListIsRecent, fake.OrderListIsRecent, "lists only the orders dated in the last month, unless it is given dates"},
	{StartNeedsEnd, fake.StartNeedsEnd, "ignores a start without an end in the list of subscriptions"},
	{DatesNeedCustom, fake.DatesNeedCustom, "ignores the dates in the list of subscriptions, unless the duration is custom"},
	{RenewalsLackToken, fake.RenewalsLackToken, "gives no token for the next page of renewals"},
	{TaxInNetAmount, fake.TaxInNetAmount, "includes tax in a Commerce invoice's net amount"},
	{TaxInLines, fake.TaxInLines, "includes tax in the total of each line of a Commerce invoice"},
	{TaxInMemos, fake.TaxInMemos, "includes tax in a memo's net amount"},
	{BillingTotalWithoutTax, fake.BillingTotalWithoutTax, "leaves tax out of the totals of a master billing invoice"},
	{CreditMemosNegative, fake.CreditMemosNegative, "shows a credit memo's amount as negative"},
	{CreditLinesUnsigned, fake.CreditLinesUnsigned, "shows the quantity and amounts of a credit on an invoice as positive"},
	{MemoReferenceOpaque, fake.MemoReferenceOpaque, "names a memo's invoice by an id that no other reply has"},
	{RenewalTotalInCents, fake.RenewalTotalInCents, "gives a renewal's total in cents"},
	{RenewalAmountPerLicense, fake.RenewalAmountPerLicense, "gives a renewing plan's next invoice amount for one licence"},
	{AccountNumbersDiffer, fake.AccountNumbersDiffer, "gives a customer another account number in master billing than in Commerce"},
	{ZohoAssignedIsBought, fake.ZohoAssignedIsBought, "repeats the licences bought in a Zoho plan's ALLOTEDUSER"},
	{DiscountIsFraction, fake.DiscountIsFraction, "reads a quote's discount of 0.1 as 10%, and of 10 as 1,000%"},
	{UpdateTurnsOnRenewal, fake.UpdateTurnsOnRenewal, "turns on auto_renew when an update of a subscription's settings leaves it out"},
	{BaseCancelEndsAtOnce, fake.BaseCancelEndsAtOnce, "ends a cancelled base plan at once, and refunds nothing"},
	{PlansAlwaysRenew, fake.PlansAlwaysRenew, "renews a sub account's plans although its option billing_auto_renew is off"},
}

// AllReadings returns every reading. A later release may have more.
func AllReadings() []Reading { return readingsIn(^fake.Readings(0)) }

// Meaning says what the sandbox does under r, such as "gives a renewal's total in cents". It is empty if r is no reading.
func (r Reading) Meaning() string { return r.row().meaning }

func (r Reading) row() readingRow {
	if i := slices.IndexFunc(readingTable, func(row readingRow) bool { return row.name == r }); i >= 0 {
		return readingTable[i]
	}
	return readingRow{}
}

// WithReadings starts the sandbox with these readings, beside those of an earlier option. It panics on an unknown one.
func WithReadings(readings ...Reading) Option {
	set, err := setOf(readings)
	if err != nil {
		panic(err.Error())
	}
	return func(c *config) { c.readings |= set }
}

// SetReadings replaces the readings in force. Past documents are shown by the new ones, and past changes stay as they were made.
func (s *Sandbox) SetReadings(readings ...Reading) error {
	set, err := setOf(readings)
	if err == nil {
		s.update(func() { s.readings = set })
	}
	return err
}

// Readings returns the readings in force.
func (s *Sandbox) Readings() []Reading {
	s.mu.Lock()
	defer s.mu.Unlock()
	return readingsIn(s.readings)
}

func setOf(readings []Reading) (set fake.Readings, err error) {
	for _, r := range readings {
		if r.Meaning() == "" {
			return 0, fmt.Errorf("sandbox: %q is no reading: use any of %v", r, AllReadings())
		}
		set |= r.row().set
	}
	return set, nil
}

func readingsIn(set fake.Readings) (readings []Reading) {
	for _, row := range readingTable {
		if set&row.set != 0 {
			readings = append(readings, row.name)
		}
	}
	return readings
}
