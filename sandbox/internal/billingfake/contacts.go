package billingfake

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// GetContact returns an account's billing contact.
func (f *Fake) GetContact(_ context.Context, req server.GetContactRequestObject) (server.GetContactResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrGetContactAccountNotFound)
	if err != nil {
		return nil, err
	}
	return server.GetContact200JSONResponse(a.contact), a.refuseSelfPaid(billing.ErrGetContactSelfPaid)
}

// UpdateContact changes the fields that the request has. That an empty suite clears it is inferred.
func (f *Fake) UpdateContact(ctx context.Context, req server.UpdateContactRequestObject) (server.UpdateContactResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrUpdateContactAccountNotFound, billing.ErrUpdateContactNotAllowed)
	if err != nil {
		return nil, err
	}
	if !a.paid() {
		return nil, fake.Refuse(billing.ErrUpdateContactNoPlan, "")
	}
	c := a.contact
	overlay(&c, req.Body)
	if fake.SentEmpty(ctx, "apt") {
		c.Apt = ""
	}
	if hasMarkup(c.FirstName, c.LastName, c.Email, c.PhoneNumber, c.Address, c.Apt, c.City, c.State, c.Zip) {
		return nil, fake.Refuse(billing.ErrUpdateContactBadCharacter, "")
	}
	if err := checkCountry(c.Country); err != nil {
		return nil, fake.Refuse(billing.ErrUpdateContactNotAllowed, err.Error())
	}
	a.contact = c
	f.env.Record(a.id, "")
	return server.UpdateContact204Response{}, nil
}

func checkCountry(code string) error {
	if len(code) != 2 || strings.ContainsFunc(code, func(r rune) bool { return r < 'A' || r > 'Z' }) {
		return fmt.Errorf("%q is not a country code", code)
	}
	return nil
}

// companySizes has each range of employees, with its top.
var companySizes = []struct {
	name billing.EmployeeCount
	most int
}{
	{billing.EmployeeCountJustMe, 1}, {billing.EmployeeCountUpTo10, 10}, {billing.EmployeeCountUpTo50, 50},
	{billing.EmployeeCountUpTo250, 250}, {billing.EmployeeCountUpTo500, 500}, {billing.EmployeeCountUpTo1000, 1000},
	{billing.EmployeeCountUpTo5000, 5000}, {billing.EmployeeCountUpTo10000, 10_000}, {billing.EmployeeCountOver10000, math.MaxInt},
}

// companySize returns the range that replies give for a request's range or plain number.
func companySize(given billing.EmployeeCount) (billing.EmployeeCount, error) {
	if given == "" {
		return "", nil
	}
	count, err := strconv.Atoi(string(given))
	for _, size := range companySizes {
		if size.name == given || err == nil && count > 0 && count <= size.most {
			return size.name, nil
		}
	}
	return "", fmt.Errorf("employee_count: %q is neither a range nor a number", given)
}

// hasMarkup stands in for Zoom's check on text, whose forbidden characters are not published.
func hasMarkup(texts ...string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.ContainsAny(text, "<>") })
}
