package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// noCustomers is the note for an account that may be no partner's.
const noCustomers = "Zoom shows this app no customers. For the licences of your own account, set LicenseOptions.OwnAccount."

// ownLicenses reads the usage alone, since Zoom shows the plans only to a master account.
func ownLicenses(ctx context.Context, c *collector[License]) {
	me := Customer{Source: ZoomBilling, ID: "me"}
	usage, err := readUsage(ctx, c.Zoom, me.ID)
	if errors.Is(err, api.ErrMissingScope) {
		err = fmt.Errorf("give the app the scope billing:read:plan_usage:admin: %w", err)
	}
	if err != nil {
		c.fail(me, err)
		return
	}
	rows, err := planLicenses(me, usage, nil)
	if err = cmp.Or(err, strayPlan(usage, nil)); err == nil && len(rows) == 0 {
		err = flawError("Zoom takes it for a paid account, yet shows no plan for it")
	}
	if err != nil {
		c.fail(me, err)
	}
	if len(rows) > 0 {
		c.add(rows...)
		c.note("For your own account, Zoom shows neither Phone nor Contact Center, nor whether a plan is cancelled.")
	}
	noteExcessStorage(c, me, usage)
}

// showsNoCustomers reports whether lists that ended with errs, and had no items, are what an account gets that is no partner's.
// How Zoom refuses such an account is unknown, so any refusal of its own counts that is not about the credentials or the load.
func showsNoCustomers(errs ...error) bool {
	for _, err := range errs {
		if err != nil && !isDenied(err) && (!isAboutTheAccount(err) || errors.Is(err, api.ErrIncomplete)) {
			return false
		}
	}
	return true
}
