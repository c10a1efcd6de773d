// Package zohofake is the state behind the sandbox's Zoho Mail.
package zohofake

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

var success = zohomail.Status{Code: http.StatusOK, Description: "success"}

// Fake implements Zoho Mail's operations.
type Fake struct {
	server.Unimplemented // the sandbox answers those with the spec's example

	env  fake.Env
	orgs map[int64]*org
	own  int64 // the token's own organisation, which is the first added

	customers []int64 // the other organisations, oldest first
	domains   map[string]bool
}

var _ server.StrictServerInterface = (*Fake)(nil)

type org struct {
	fake.ZohoOrg

	name, currency string
	domain, admin  string
	verified       bool
	created        time.Time
	firstUser      int64
	seats          []seat // nil until a user is changed
}

// New returns a Fake without organisations.
func New(env fake.Env) *Fake {
	return &Fake{env: env, orgs: map[int64]*org{}, domains: map[string]bool{}}
}

// Reset makes f as new.
func (f *Fake) Reset() { *f = *New(f.env) }

// AddCustomer adds the customer's organisation, if it has one.
func (f *Fake) AddCustomer(c fake.Customer) {
	if c.Zoho == nil {
		return
	}
	domain := fmt.Sprintf("org%d.example.com", c.Zoho.ID%100_000)
	o := &org{
		ZohoOrg: *c.Zoho, name: c.Name, currency: c.Currency, domain: domain, admin: "admin@" + domain, verified: true,
		created: fake.Day(f.env.Now()).AddDate(-1, 0, 0),
	}
	o.Plans, o.Addons = slices.Clone(o.Plans), slices.Clone(o.Addons) // the customer stays as it was added
	f.own = cmp.Or(f.own, o.ID)
	f.add(o)
}

func (f *Fake) add(o *org) {
	o.firstUser = firstUserID + int64(len(f.orgs))*userIDsPerOrg
	f.orgs[o.ID], f.domains[o.domain] = o, true
	if o.ID != f.own {
		f.customers = append(f.customers, o.ID)
	}
}

// org returns an organisation as it stands now: past its expiry, a paid one has renewed and a trial has become free.
func (f *Fake) org(id int64) (*org, error) {
	o, ok := f.orgs[id]
	if !ok {
		return nil, fake.RefuseStatus(http.StatusNotFound, "No organisation has this id.")
	}
	for now := f.env.Now(); !o.free() && !now.Before(o.Expiry); {
		if o.Trial {
			o.ZohoOrg, o.seats = fake.ZohoOrg{ID: o.ID, FreeUsers: o.users()}, nil
		} else {
			o.Expiry = o.Expiry.AddDate(1, 0, 0)
		}
	}
	return o, nil
}

func (o *org) free() bool { return len(o.Plans) == 0 }

func (o *org) users() int {
	if o.free() {
		return o.FreeUsers
	}
	users := 0
	for _, plan := range o.Plans {
		users += plan.Used
	}
	return users
}
