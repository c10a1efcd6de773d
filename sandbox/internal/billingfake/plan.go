package billingfake

import (
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// plan is one product that an account has bought.
type plan struct {
	key, code   string
	hosts       *int // nil for a product without a quantity
	used        int
	activeHosts *int
	countries   countries
	start       time.Time
	paidMonths  int        // the length of the period in progress, which a change of code does not alter
	next        recurrence // the day of its next invoice, on which a cancelled plan ends
	cancelled   bool
	waiting     *revision // a change that is yet to apply, which any other replaces
}

// revision is a plan's code and hosts from a day on.
type revision struct {
	code  string
	hosts int
	day   time.Time
}

// countries is what an audio or telephony plan covers, under the names that requests and replies share.
type countries struct {
	Callout       string `json:"callout_countries,omitzero"`
	Tollfree      string `json:"tollfree_countries,omitzero"`
	Premium       string `json:"premium_countries,omitzero"`
	DialInNumbers *int   `json:"ddi_numbers,omitzero"`
}

func (p *plan) product() product { return productAt(p.key, p.code) }

// family returns the top-level key of a plan.
func (p *plan) family() string {
	family, _, _ := strings.Cut(p.key, ".")
	return family
}

func (p *plan) trial() bool { return p.code == fake.CodeTrial }

// is reports whether a request names the plan. A default customer's Phone also answers to a code that is not Zoom's,
// by which users' tests name it.
func (p *plan) is(code string) bool {
	return p.code == code || p.code == "phone_calling_usca_one_year_unlimited" && code == "phone_calling_usca_yearly_unlimited"
}

// months returns the length of the billing period.
func (p *plan) months() int { return fake.MonthsOf(p.code) }

func (p *plan) quantity() int {
	if p.hosts == nil {
		return 1
	}
	return *p.hosts
}

// cost returns the price of some licences for some months.
func (p *plan) cost(quantity, months int) decimal.Decimal {
	if published, _ := plancodes.Lookup(p.code); published.Term == plancodes.TermTrial {
		return decimal.Zero
	}
	return decimal.NewFromInt(p.product().price * int64(months)).Mul(decimal.NewFromInt(int64(quantity)))
}

func (p *plan) status() billing.PlanStatus {
	if p.cancelled {
		return billing.PlanStatusCanceled
	}
	return billing.PlanStatusActive
}

// change makes a revision at once, whatever its day, unless a reading has it wait.
func (f *Fake) change(a *account, p *plan, r revision) {
	if !f.env.Takes(fake.DatedChangeWaits) {
		r.day = f.today
	}
	if f.env.Takes(fake.HostCutWaits) && r.hosts < p.quantity() && r.day.Before(p.next.day()) {
		r.day = p.next.day()
	}
	p.waiting = &r
	f.settle(a)
}

// revise applies a plan's waiting change, and invoices the added hosts for the whole period in progress.
func (f *Fake) revise(a *account, p *plan) {
	r := p.waiting
	added := r.hosts - p.quantity()
	p.code, p.hosts, p.waiting = r.code, &r.hosts, nil
	if added > 0 && !p.start.After(r.day) && p.next.day().After(r.day) {
		f.invoice(a, r.day, charge{p, added})
	}
}

func money(amount decimal.Decimal) wire.Decimal { return wire.MustDecimal(amount.StringFixed(2)) }
