// Package billingfake is the state behind the sandbox's Zoom master billing and sub accounts.
package billingfake

import (
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// Fake implements the billing operations.
type Fake struct {
	server.Unimplemented // the sandbox answers those with the spec's example

	env      fake.Env
	shuffler fake.Shuffler
	today    time.Time // the day that Tick has reached

	master   *account
	accounts []*account // the sub accounts, by serial
	serials  int
	byID     map[string]*account
	byEmail  map[string]*account // released accounts too, since their owners are still Zoom users

	agenda   calendar // each paid account, under the next day on which something falls due
	renewals calendar // each sub account that has an active base plan, under its renewal

	invoices map[string]*invoice
	reports  []*report
}

var _ server.StrictServerInterface = (*Fake)(nil)

// New returns a Fake with a master account and no sub accounts.
func New(env fake.Env) *Fake {
	f := &Fake{env: env}
	f.Reset()
	return f
}

// Reset makes f as new.
func (f *Fake) Reset() {
	*f = Fake{
		env:      f.env,
		today:    fake.Day(f.env.Now()),
		byID:     map[string]*account{},
		byEmail:  map[string]*account{},
		invoices: map[string]*invoice{},
	}
	f.master = customerAccount(fake.Customer{Name: "Sandbox Partner", Currency: "USD", SubAccountID: fake.PartnerAccountID})
	f.master.number = masterNumber
	f.byEmail[f.master.email] = f.master
	f.backdate(f.master, fake.AddMonths(f.today, 6), []fake.Plan{{Key: keyBase, Type: "business_yearly", Bought: 10, Used: 6}})
}

// AddCustomer adds a sub account that is in the middle of a term: a year, or its base plan's if that is longer.
func (f *Fake) AddCustomer(c fake.Customer, number int64) {
	a := customerAccount(c)
	a.number = number
	f.enrol(a)
	f.backdate(a, c.Renewal, c.Plans)
}

// Tick catches up with the clock: it invoices, renews and ends what has fallen due.
func (f *Fake) Tick() {
	for today := fake.Day(f.env.Now()); f.today.Before(today); {
		f.today = f.today.AddDate(0, 0, 1)
		for _, a := range f.agenda.take(f.today) {
			f.settle(a)
		}
	}
}

// Invalid returns the refusal for a request that the spec does not allow, with the operation's own code if it has one.
func Invalid(op *wire.Operation, err error) error {
	switch {
	case op == billing.OpListRenewals:
		return fake.Refuse(billing.ErrListRenewalsBadParameter, err.Error())
	case op == billing.OpSubscribePlans && slices.Contains(stub.FieldOf(err), "contract_term"):
		return fake.Refuse(billing.ErrSubscribePlansBadContractTerm, "")
	case op == billing.OpSubscribePlans:
		return fake.Refuse(billing.ErrSubscribePlansNotAllowed, err.Error())
	}
	return fake.RefuseStatus(http.StatusBadRequest, err.Error())
}

func customerAccount(c fake.Customer) *account {
	email := fmt.Sprintf("owner@%s.example.com", c.SubAccountID)
	return &account{
		id: c.SubAccountID, name: c.Name, email: email, currency: c.Currency,
		options: defaultOptions(),
		contact: billing.Contact{
			FirstName: "Billing", LastName: "Desk", Email: email, PhoneNumber: "207-555-0100",
			Address: "1 Sample Street", City: "Portland", State: "ME", Zip: "04101", Country: "US",
		},
	}
}

// backdate gives an account plans as if it had bought them whole terms before its renewal, with the invoices since.
func (f *Fake) backdate(a *account, renewal time.Time, plans []fake.Plan) {
	term := 12
	for _, p := range plans {
		if p.Key == keyBase {
			term = max(term, fake.MonthsOf(p.Type))
		}
	}
	first := recurrence{renewal, -term}
	for first.day().After(f.today) {
		first.months -= term
	}
	start := first.day()
	a.created, a.start, a.renewal, a.termMonths = start, start, recurrence{origin: renewal}, term
	for _, p := range plans {
		if p.Key == keyPhone && a.plan(keyPhoneBase) == nil {
			a.plans = append(a.plans, &plan{key: keyPhoneBase, code: "phone_payongo", start: start, next: first})
		}
		a.plans = append(a.plans, &plan{key: licenceKey(p.Key), code: p.Type, hosts: new(p.Bought), used: p.Used, start: start, next: first})
	}
	f.settle(a)
}
