package seats

import (
	"context"
	"fmt"

	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// account is a sub account of master billing, whose base plan and add-ons have hosts.
type account struct {
	id, name string
	addon    string // "" for the base plan
	from, to int
}

func (*account) unit() string { return "host" }

// find does without the name if it cannot be read, which takes a scope that the change does not need.
func (a *account) find(ctx context.Context, zc *zoom.Client) error {
	if idLike.MatchString(a.id) {
		details, err := zc.Billing.SubAccounts.Get(ctx, a.id)
		if err == nil {
			a.name = details.AccountName
		}
		if !isUnknown(err) {
			return nil
		}
	}
	who, err := reseller.FindCustomer(ctx, reseller.Vendors{Zoom: zc}, reseller.ZoomBilling, a.id)
	if err != nil {
		return findFailure(a.id, err)
	}
	a.id, a.name = who.ID, who.Name
	return nil
}

func (a *account) row() reseller.SeatRow {
	return reseller.SeatRow{Customer: reseller.Customer{Source: reseller.ZoomBilling, ID: a.id, Name: a.name}, Plan: a.addon, From: a.from, To: a.to}
}

func (a *account) present(ctx context.Context, zc *zoom.Client) (_ summary, lines []reseller.License, _ error) {
	plans, err := zc.Billing.Plans.Get(ctx, a.id)
	if err != nil {
		return summary{}, nil, err
	}
	present := summary{titles: []string{a.title()}}
	if base := plans.Base; base.Hosts == nil {
		present.notes = []string{"It has no base plan with hosts."}
	} else {
		present.rows = []row{{count(*base.Hosts, a.unit()), withStatus(planName(base.Type), string(base.Status))}}
	}
	holdings, err := zoom.Holdings(nil, plans)
	for _, h := range holdings {
		if h.Bought.IsSet() && !h.IsStorage {
			plan, _ := plancodes.Lookup(h.Type)
			lines = append(lines, reseller.License{
				Customer: a.row().Customer, Product: plan.Product, Plan: h.Type, Line: h.Key, Status: reseller.Status(h.Status), Bought: h.Bought,
			})
		}
		if h.Key != "plan_base" && h.Bought.IsSet() && !h.IsStorage {
			present.rows = append(present.rows, row{count(int(h.Bought.Decimal().IntPart()), a.unit()), withStatus(planName(h.Type), string(h.Status))})
		}
	}
	return present, lines, err
}

func (a *account) describe(p api.Proposal) summary {
	return summary{titles: []string{a.title(), planName(p.Line)}, rows: []row{{"Price", "unknown: Zoom has no preview for sub accounts"}}}
}

func (a *account) set(ctx context.Context, zc *zoom.Client, opts ...api.CallOption) (_ *result, err error) {
	var changed *zoom.ChangedHosts
	what, verb := "account", "has"
	if a.addon == "" {
		changed, err = zc.Billing.Plans.SetHosts(ctx, a.id, zoom.HostChange{From: a.from, To: a.to}, opts...)
	} else {
		what = "add-on"
		changed, err = zc.Billing.Plans.SetAddon(ctx, a.id, zoom.AddonChange{Type: a.addon, From: a.from, To: a.to}, opts...)
	}
	if changed == nil {
		return nil, err
	}
	if changed.Replayed { // the plan may have changed again since
		verb = "was set to"
	}
	return &result{recovered: changed.Recovered, done: fmt.Sprintf("Done: the %s %s %s in all.", what, verb, count(a.to, a.unit()))}, err
}

func (a *account) title() string {
	if a.name != "" {
		return a.name + ", sub account " + a.id
	}
	return "Sub account " + a.id
}

func planName(code string) string {
	if plan, ok := plancodes.Lookup(code); ok {
		return plan.Name() + " (" + code + ")"
	}
	return code
}
