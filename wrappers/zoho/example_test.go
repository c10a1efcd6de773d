package zoho_test

import (
	"context"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// Read what an organisation has bought. The sandbox stands in for Zoho here.
func Example() {
	sb := sandbox.New(sandbox.WithClock(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)))
	defer sb.Close()
	zoid := sb.Customers()[0].Zoho.ID

	zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), sb.ZohoOptions()...)
	if err != nil {
		panic(err)
	}
	subscription, err := zo.Subscriptions.Get(context.Background(), zoid)
	if err != nil {
		panic(err)
	}

	for _, plan := range subscription.Plans() {
		if plan.Assigned != nil && plan.Purchased != nil {
			fmt.Printf("%s: %d of %d assigned\n", plan.PlanName, *plan.Assigned, *plan.Purchased)
		}
	}
	if expiry, ok := subscription.Expiry(); ok && subscription.IsPaid() {
		fmt.Println("paid until", expiry.UTC().Format(time.DateOnly))
	}

	// Output:
	// Mail Premium: 38 of 45 assigned
	// paid until 2026-04-14
}
