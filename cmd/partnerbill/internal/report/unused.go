package report

import (
	"context"
	"slices"

	"github.com/partnerbill/partnerbill/gen/billing"
)

// addZoomLicenses gives each of Zoom's rows the licences of its account. It reads only the accounts that renew, each once.
func addZoomLicenses(ctx context.Context, v Vendors, r *Report[Renewal]) {
	byID, byNumber := map[string][]*Renewal{}, map[string][]*Renewal{}
	for i := range r.Rows {
		switch row := &r.Rows[i]; {
		case row.Customer.Source == ZoomBilling:
			byID[row.Customer.ID] = append(byID[row.Customer.ID], row)
		case row.zoomNumber != "":
			byNumber[row.zoomNumber] = append(byNumber[row.zoomNumber], row)
		}
	}
	if len(byID)+len(byNumber) == 0 {
		return
	}

	renewing := map[string][]*Renewal{} // by the sub account's id
	licenses := collect(ctx, Vendors{Zoom: v.Zoom, Progress: v.Progress}, func(ctx context.Context, c *collector[License]) {
		list := where(subAccountsOf(ctx, c.Zoom), func(a billing.SubAccountSummary) bool {
			renewing[a.ID] = slices.Concat(byID[a.ID], byNumber[accountIdentity(a).alias])
			return len(renewing[a.ID]) > 0
		})
		// A partner that has only Commerce can see no use at all, which is no failure.
		if err := sweep(ctx, c, zoomWorkers, list, (&subAccounts{collector: c}).visit); !isDenied(err) || len(byID) > 0 {
			c.failSource(ZoomBilling, err)
		}
	}, nil)
	for _, f := range licenses.Failures {
		delete(renewing, f.Customer.ID) // a part of its licences would pass for all of them
	}
	sortLicenses(licenses.Rows)
	for _, l := range licenses.Rows {
		for _, row := range renewing[l.Customer.ID] {
			row.Licenses = append(row.Licenses, l)
		}
	}
	noteLicenses(&licenses)
	r.Failures, r.Notes = append(r.Failures, licenses.Failures...), append(r.Notes, licenses.Notes...)
}
