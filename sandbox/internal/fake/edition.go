package fake

import (
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
)

// CodeTrial is the code of a base plan on trial, which Zoom's table of codes leaves out.
const CodeTrial = "free_trial"

// EditionOf returns the type of an account whose base plan has this code, and whether the code can be a base plan's.
// Zoom has more codes than it publishes, so one that its table lacks is judged by its spelling.
func EditionOf(code string) (edition billing.AccountType, isBase bool) {
	plan, published := plancodes.Lookup(code)
	switch {
	case published && plan.Kind != plancodes.KindBase:
		return billing.AccountTypePro, false
	case strings.Contains(plan.Product, "Education"), strings.HasPrefix(code, "education"):
		return billing.AccountTypeEducation, true
	case strings.Contains(plan.Product, "Business"), strings.HasPrefix(code, "business"):
		return billing.AccountTypeBusiness, true
	case strings.Contains(plan.Product, "Enterprise"):
		return billing.AccountTypeEnterprise, true
	case strings.Contains(plan.Product, "Video SDK"):
		return billing.AccountTypeZoomVideoSDK, true
	case code == CodeTrial:
		return billing.AccountTypeFreeTrial, true
	}
	return billing.AccountTypePro, published || strings.Contains(code, "monthly") || strings.Contains(code, "yearly")
}

// MonthsOf returns the length of the billing period of a plan with this code.
func MonthsOf(code string) int {
	if published, _ := plancodes.Lookup(code); published.Term.Months() > 0 {
		return published.Term.Months()
	}
	if strings.Contains(code, "monthly") || code == CodeTrial {
		return 1
	}
	return 12
}
