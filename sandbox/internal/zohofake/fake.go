// Package zohofake is the state behind the sandbox's Zoho Mail.
package zohofake

import (
	"net/http"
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
}

var _ server.StrictServerInterface = (*Fake)(nil)

type org struct {
	fake.ZohoOrg

	name, currency string
	created        time.Time
	firstUser      int64
}

// New returns a Fake without organisations.
func New(env fake.Env) *Fake { return &Fake{env: env, orgs: map[int64]*org{}} }

// AddCustomer adds the customer's organisation, if it has one.
func (f *Fake) AddCustomer(c fake.Customer) {
	if c.Zoho == nil {
		return
	}
	if len(f.orgs) == 0 {
		f.own = c.Zoho.ID
	}
	f.orgs[c.Zoho.ID] = &org{
		ZohoOrg:   *c.Zoho,
		name:      c.Name,
		currency:  c.Currency,
		created:   fake.Day(f.env.Now()).AddDate(-1, 0, 0),
		firstUser: firstUserID + int64(len(f.orgs))*userIDsPerOrg,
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
			o.ZohoOrg = fake.ZohoOrg{ID: o.ID, FreeUsers: o.users()}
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
