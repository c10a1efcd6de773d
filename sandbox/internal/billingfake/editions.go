package billingfake

import (
	"fmt"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// editionPrices has what a host costs a month.
var editionPrices = map[billing.AccountType]int64{
	billing.AccountTypeFreeTrial:    0,
	billing.AccountTypePro:          15,
	billing.AccountTypeBusiness:     20,
	billing.AccountTypeEnterprise:   20,
	billing.AccountTypeEducation:    8,
	billing.AccountTypeZoomVideoSDK: 15,
}

// minHosts has the plans for which Zoom states one. Its upper bounds are left out, since contracts may exceed them.
var minHosts = map[string]int{"Zoom Workplace Business": 10, "Zoom Workplace Education": 20}

// baseProduct returns the product that a base plan's code stands for.
func baseProduct(code string) product {
	edition, _ := fake.EditionOf(code)
	p := product{key: keyBase, name: "Zoom Workplace " + string(edition), price: editionPrices[edition]}
	if plan, ok := plancodes.Lookup(code); ok && plan.Product != "Zoom Education" {
		p.name = plan.Product
	}
	return p
}

// checkBase says why a base plan cannot be sold.
func checkBase(code string, hosts *int) error {
	if _, isBase := fake.EditionOf(code); !isBase {
		return fmt.Errorf("%q is not a base plan", code)
	}
	return checkHosts(code, hosts)
}

func checkHosts(code string, hosts *int) error {
	if edition, _ := fake.EditionOf(code); hosts == nil && edition == billing.AccountTypeZoomVideoSDK {
		return nil // It is sold by the minute.
	}
	if least := max(minHosts[baseProduct(code).name], 1); hosts == nil || *hosts < least {
		return fmt.Errorf("%s needs %d or more hosts", code, least)
	}
	return nil
}
