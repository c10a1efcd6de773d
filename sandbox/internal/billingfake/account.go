package billingfake

import (
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// A customer has the number that Commerce gave it. These are out of the way of those.
const (
	masterNumber   = 7_000_000_000
	createdNumbers = 8_000_000_000
	otherNumbers   = 2_000_000_000 // added to all, if the two APIs are to differ
)

type account struct {
	serial                    int // 0 for the master account
	number                    int64
	id, name, email, currency string
	subReseller               string
	created                   time.Time
	options                   billing.SubAccountOptions
	contact                   billing.Contact

	plans      []*plan
	start      time.Time
	renewal    recurrence
	termMonths int
	poNumber   string
	invoices   []*invoice
}

// subAccount returns the sub account with an id, or the refusal missing.
func (f *Fake) subAccount(id string, missing *wire.ErrorCode) (*account, error) {
	if a, ok := f.byID[id]; ok {
		return a, nil
	}
	return nil, fake.Refuse(missing, "Account does not exist: "+id+".")
}

// account is subAccount for the operations that take the master account too.
func (f *Fake) account(id string, missing *wire.ErrorCode) (*account, error) {
	if id == "me" || id == f.master.id {
		return f.master, nil
	}
	return f.subAccount(id, missing)
}

// billedAccount is subAccount for the operations that Zoom refuses on an account that pays for itself.
func (f *Fake) billedAccount(id string, missing, selfPaid *wire.ErrorCode) (*account, error) {
	a, err := f.subAccount(id, missing)
	if err != nil {
		return nil, err
	}
	return a, a.refuseSelfPaid(selfPaid)
}

func (a *account) refuseSelfPaid(code *wire.ErrorCode) error {
	if a.options.PayMode == billing.PayModeSub {
		return fake.Refuse(code, "The sub account pays for itself.")
	}
	return nil
}

func (f *Fake) numberOf(a *account) int64 {
	if f.env.Takes(fake.AccountNumbersDiffer) {
		return a.number + otherNumbers
	}
	return a.number
}

func (f *Fake) enrol(a *account) {
	f.serials++
	a.serial = f.serials
	f.accounts = append(f.accounts, a)
	f.byID[a.id], f.byEmail[strings.ToLower(a.email)] = a, a
}

func (a *account) rank() fake.Rank  { return fake.Rank{int64(a.serial)} }
func (a *account) ownerID() string  { return "owner-" + a.id }
func (a *account) paid() bool       { return len(a.plans) > 0 }
func (a *account) autoRenews() bool { return *a.options.BillingAutoRenew }

// plan returns the first plan under a key, cancelled or not, or nil.
func (a *account) plan(key string) *plan {
	return a.find(func(p *plan) bool { return p.key == key })
}

// active returns the first plan that is not cancelled and matches, or nil.
func (a *account) active(matches func(*plan) bool) *plan {
	return a.find(func(p *plan) bool { return !p.cancelled && matches(p) })
}

func (a *account) activeBase() *plan {
	return a.active(func(p *plan) bool { return p.key == keyBase })
}

func (a *account) find(matches func(*plan) bool) *plan {
	if i := slices.IndexFunc(a.plans, matches); i >= 0 {
		return a.plans[i]
	}
	return nil
}
