package reseller

import (
	"context"
	"slices"

	"github.com/partnerbill/partnerbill/gen/billing"
)

// addZoomLicenses gives each of Zoom's rows the licences of its account, and returns the notes on those.
// It reads only the accounts that renew, each once.
func addZoomLicenses(ctx context.Context, c *collector[Renewal]) (notes []string) {
	isBillings := func(row Renewal) bool { return row.Customer.Source == ZoomBilling }
	if !slices.ContainsFunc(c.rows, func(row Renewal) bool { return isBillings(row) || row.Customer.ZoomAccountNumber != "" }) {
		return nil
	}
	licenses := newCollector[License](c.Vendors, nil, nil)
	licenses.progress = c.progress
	accounts, listErr := learnAll(licenses.known, subAccountsOf(ctx, c.Zoom), subAccountCustomer)
	if isDenied(listErr) && !slices.ContainsFunc(c.rows, isBillings) {
		return nil // a partner that has only Commerce can see no use at all, which is no failure
	}

	renewing := map[string][]*Renewal{} // by the sub account's id
	for i, row := range c.rows {
		if isBillings(row) {
			renewing[row.Customer.ID] = append(renewing[row.Customer.ID], &c.rows[i])
		} else if same := licenses.known.having(ZoomBilling, byNumber, row.Customer.ZoomAccountNumber); len(same) == 1 {
			renewing[same[0].ID] = append(renewing[same[0].ID], &c.rows[i])
		}
	}
	list := where(listOf(accounts, listErr), func(a billing.SubAccountSummary) bool { return len(renewing[a.ID]) > 0 })
	licenses.failSource(ZoomBilling, sweep(ctx, licenses, zoomPace, list, (&subAccounts{collector: licenses}).visit))
	_ = finishLicenses(ctx, licenses) // its failures become the renewals'
	for _, f := range licenses.failures {
		c.fail(f.Customer, f.Err)
		delete(renewing, f.Customer.ID) // a part of its licences would pass for all of them
	}
	for _, l := range licenses.rows {
		for _, row := range renewing[l.Customer.ID] {
			row.Licenses = append(row.Licenses, l)
		}
	}
	return licenses.notes
}
