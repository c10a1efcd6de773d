package zoom

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/purchase"
)

// HostChange takes a sub account's base plan from one total of hosts to another. Five more than ten is From 10, To 15.
type HostChange struct {
	// From is the total that you expect the plan to have.
	From int
	// To is the total that it is to have.
	To int
}

// AddonChange takes an add-on of a sub account from one total of licences to another.
// That Zoom reads the hosts of an add-on's update as a total is inferred from the base plan.
type AddonChange struct {
	// Type is the code that the add-on has, such as "webinar500_monthly".
	Type string
	// From is the total that you expect it to have.
	From int
	// To is the total that it is to have. To have none, use [Plans.CancelAddon].
	To int
}

// ChangedHosts says how [Plans.SetHosts] or [Plans.SetAddon] knows that its change is made. With neither set, Zoom has just
// accepted it.
type ChangedHosts struct {
	// Replayed is true if an earlier call with the same key made the change, and this one sent nothing.
	Replayed bool
	// Recovered is true if the reply was lost, to this call or an earlier one, and the plan has since shown the new total.
	Recovered bool
}

// PrepareHosts reads a sub account's base plan, and returns the update that gives it a new total of hosts and keeps its type.
// It changes nothing. The error is [api.ErrConflict] unless the plan is in force, has From hosts, and pays for no more active
// hosts than To.
//
// GET /accounts/{accountId}/plans
func (p *Plans) PrepareHosts(ctx context.Context, accountID string, hosts HostChange, opts ...api.CallOption) (*billing.BasePlanUpdate, error) {
	return p.change(accountID, "", hosts.From, hosts.To).PrepareBase(ctx, opts...)
}

// SetHosts sends the update of [Plans.PrepareHosts], and returns the same errors. It takes the options [Multipart], [MaxPrice]
// and [WaitForTotal].
//
// It is a guarded change: it fails with [api.ErrConflict] while another write to the plan in the client's [api.Journal] is in
// doubt, or has taken effect and does not show yet. That lasts until [api.WithSettlingTime] has passed. Zoom has no conditional
// write, so a change from outside the journal between the read and the write is overwritten.
//
// Give it an [api.IdempotencyKey] if you may call it again: a retry of a change that was made then succeeds, and sends nothing.
// After a lost reply it reads the plan for up to 30 seconds. If the new total does not show, the error is
// [api.ErrOutcomeUnknown], and the same call then looks again. With a key it stays in doubt until it shows or is settled.
// On a read-only client it makes its checks, and returns [api.ErrReadOnly] where it would send.
//
// PUT /accounts/{accountId}/plans/base
func (p *Plans) SetHosts(ctx context.Context, accountID string, hosts HostChange, opts ...api.CallOption) (*ChangedHosts, error) {
	return p.set(ctx, p.change(accountID, "", hosts.From, hosts.To), opts)
}

// SetAddon is [Plans.SetHosts] for an add-on, and takes the options [MaxPrice] and [WaitForTotal]. The error is [api.ErrConflict]
// unless the account has that add-on once, in force, and with From licences. An update can change an add-on's type, so a write
// in doubt to any add-on of the account holds it back.
//
// PUT /accounts/{accountId}/plans/addons
func (p *Plans) SetAddon(ctx context.Context, accountID string, addon AddonChange, opts ...api.CallOption) (*ChangedHosts, error) {
	code := strings.TrimSpace(addon.Type)
	if code == "" {
		return nil, fmt.Errorf("%s: %s: not sent: %w: the add-on's Type is required", vendorName, billing.OpUpdateAddon.ID, api.ErrInvalid)
	}
	return p.set(ctx, p.change(accountID, code, addon.From, addon.To), opts)
}

func (p *Plans) change(accountID, addon string, from, to int) *purchase.PlanChange {
	return &purchase.PlanChange{Get: p.Get, Addons: addonsOf, Account: accountID, Addon: addon, Totals: purchase.Totals{From: from, To: to}}
}

func (p *Plans) set(ctx context.Context, c *purchase.PlanChange, opts []api.CallOption) (*ChangedHosts, error) {
	outcome := p.c.Change(ctx, c.Guarded(opts), opts)
	if outcome.Err != nil && !errors.Is(outcome.Err, api.ErrNotShown) {
		return nil, outcome.Err
	}
	return &ChangedHosts{Replayed: outcome.Ending == write.Replayed, Recovered: outcome.Ending == write.Recovered}, outcome.Err
}

func addonsOf(plans *billing.Plans) (addons []purchase.Addon, err error) {
	holdings, err := Holdings(nil, plans)
	for _, h := range holdings {
		if h.Key != keyBase && h.Key != "plan_bundle" && h.Type != "" && h.Bought.IsSet() && !h.IsStorage {
			addons = append(addons, purchase.Addon{Type: h.Type, Status: h.Status, Bought: h.Bought})
		}
	}
	return addons, err
}
