package sandbox

import (
	"fmt"

	"github.com/partnerbill/partnerbill/sandbox/internal/commercefake"
)

// Price lists of the sandbox's Commerce catalog, to order by. A search of the catalog finds the others.
const (
	// PriceListPro is a plan at 160.00 a licence and year, which is 144.00 after the partner's discount.
	PriceListPro = commercefake.PriceListPro
	// PriceListBusiness is a plan of at least 10 licences at 220.00, which is 198.00 after the discount.
	PriceListBusiness = commercefake.PriceListBusiness
	// PriceListLargeMeeting is an add-on at 600.00, which is 540.00 after the discount. It needs a plan.
	PriceListLargeMeeting = commercefake.PriceListLargeMeeting
)

// SalesRep is the CRM number of the partner's own contact, whom a deal registration names as its sales representative.
const SalesRep = commercefake.SalesRep

// Approve approves a deal registration or a quote that is waiting for Zoom's review.
//
// Like [Sandbox.Return] and [Sandbox.Fail], it takes a reference or a number, fails if nothing with it is waiting, and returns
// when its webhook is delivered.
func (s *Sandbox) Approve(reference string) error {
	return s.decide(func() error { return s.commerce.Approve(reference) })
}

// Return sends a deal registration or a quote that is waiting for review back to the partner, who can update it.
func (s *Sandbox) Return(reference, reason string) error {
	return s.decide(func() error { return s.commerce.Return(reference, reason) })
}

// Fail denies a deal registration or rejects a quote that is waiting for review. It also fails an account, an order or a
// fulfilment that is in progress. Each of those stays in progress for two seconds on the sandbox's clock.
func (s *Sandbox) Fail(reference, reason string) error {
	return s.decide(func() error { return s.commerce.Fail(reference, reason) })
}

func (s *Sandbox) decide(decision func() error) error {
	var err error
	if s.update(func() { err = decision() }); err != nil {
		return fmt.Errorf("sandbox: %w", err)
	}
	return nil
}
