package billingfake

import (
	"context"
	"regexp"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const keyPhoneNumbers = "plan_phone.plan_number"

// GetPhonePlans returns what an account has bought and assigned of Phone's calling plans and numbers.
func (f *Fake) GetPhonePlans(_ context.Context, req server.GetPhonePlansRequestObject) (server.GetPhonePlansResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrGetPhonePlansAccountNotFound)
	if err != nil {
		return nil, err
	}
	if a.find(func(p *plan) bool { return p.family() == keyPhone }) == nil {
		return nil, fake.Refuse(billing.ErrGetPhonePlansNotAllowed, "The account has no Zoom Phone.")
	}
	usage := billing.PhoneUsage{CallingPlans: []billing.CallingPlanUsage{}, PhoneNumbers: []billing.PhoneNumberUsage{}}
	for _, p := range a.plans {
		name, bought, used, free := p.product().name, new(p.quantity()), new(p.used), new(max(p.quantity()-p.used, 0))
		if known, ok := plancodes.Lookup(p.code); ok {
			name = known.Name()
		}
		switch p.key {
		case keyPhoneCalling:
			usage.CallingPlans = append(usage.CallingPlans, billing.CallingPlanUsage{
				Type: callingType(p.code), Name: name, Subscribed: bought, Assigned: used, Available: free,
			})
		case keyPhoneNumbers:
			usage.PhoneNumbers = append(usage.PhoneNumbers, billing.PhoneNumberUsage{Name: name, Subscribed: bought, Assigned: used, Available: free})
		}
	}
	return server.GetPhonePlans200JSONResponse(usage), nil
}

// callingTypes joins plan codes to Phone's numbers by what their names say. Zoom publishes no such table.
var callingTypes = []struct {
	code   *regexp.Regexp
	number int
}{
	{regexp.MustCompile(`_usca_.*metered`), 100},
	{regexp.MustCompile(`_aunz_.*metered`), 101},
	{regexp.MustCompile(`_ukil_.*metered`), 102},
	{regexp.MustCompile(`_gs_.*metered`), 1001},
	{regexp.MustCompile(`metered`), 107}, // some of Japan's codes name no region
	{regexp.MustCompile(`_usca_`), 200},
	{regexp.MustCompile(`_aunz_`), 201},
	{regexp.MustCompile(`_ukil_`), 202},
	{regexp.MustCompile(`_global_`), 1000},
	{regexp.MustCompile(`_pro_`), 3000},
	{regexp.MustCompile(`_international_`), 4000},
	{regexp.MustCompile(`unlimited`), 207},
}

func callingType(code string) int {
	const noFeaturePackage = 1
	for _, known := range callingTypes {
		if known.code.MatchString(code) {
			return known.number
		}
	}
	return noFeaturePackage
}
