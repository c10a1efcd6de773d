package zoom

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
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
	c := planChange{plans: p, account: accountID, totals: totals{hosts.From, hosts.To}}
	plan, err := c.prepare(ctx, opts...)
	if err != nil {
		return nil, err
	}
	return new(c.baseUpdate(plan)), nil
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
	c := planChange{plans: p, account: accountID, totals: totals{hosts.From, hosts.To}}
	return c.run(ctx, fmt.Sprintf("hosts from %d to %d", hosts.From, hosts.To), opts)
}

// SetAddon is [Plans.SetHosts] for an add-on, and takes the options [MaxPrice] and [WaitForTotal]. The error is [api.ErrConflict]
// unless the account has that add-on once, in force, and with From licences. An update can change an add-on's type, so a write
// in doubt to any add-on of the account holds it back.
//
// PUT /accounts/{accountId}/plans/addons
func (p *Plans) SetAddon(ctx context.Context, accountID string, addon AddonChange, opts ...api.CallOption) (*ChangedHosts, error) {
	c := planChange{plans: p, account: accountID, addon: strings.TrimSpace(addon.Type), totals: totals{addon.From, addon.To}}
	if c.addon == "" {
		return nil, fmt.Errorf("%s: %s: not sent: %w: the add-on's Type is required", vendorName, billing.OpUpdateAddon.ID, api.ErrInvalid)
	}
	return c.run(ctx, fmt.Sprintf("%q from %d to %d", c.addon, addon.From, addon.To), opts)
}

// planChange is one guarded change to a plan of master billing.
type planChange struct {
	totals

	plans   *Plans
	account string
	addon   string // "" for the base plan

	proposal api.Proposal // of the request that was last built
}

func (c *planChange) run(ctx context.Context, text string, opts []api.CallOption) (*ChangedHosts, error) {
	target := c.request(hostedPlan{})
	outcome := c.plans.c.Change(ctx, pipeline.Change{
		Operation: target.Operation, Path: target.Path, Guards: []string{target.Path}, Text: text, Accept: pipeline.Nothing,
		Build: c.build, Look: c.look, Verify: c.verify,
		Propose: func(context.Context) (api.Proposal, error) {
			return c.proposal, c.checkPrice(c.proposal, settings.CallOf(opts).MaxPrice)
		},
	}, opts)
	if outcome.Err != nil && !errors.Is(outcome.Err, api.ErrNotShown) {
		return nil, outcome.Err
	}
	return &ChangedHosts{Replayed: outcome.Ending == write.Replayed, Recovered: outcome.Ending == write.Recovered}, outcome.Err
}

// prepare reads the plan, and fails unless the change fits it.
func (c *planChange) prepare(ctx context.Context, opts ...api.CallOption) (hostedPlan, error) {
	if err := c.check(); err != nil {
		return hostedPlan{}, err
	}
	plan, err := c.read(ctx, opts...)
	if err == nil {
		err = c.fits(plan)
	}
	return plan, err
}

func (c *planChange) fits(plan hostedPlan) error {
	switch {
	case plan.status.Is(billing.PlanStatusCanceled), plan.status.Is(billing.PlanStatusExpired):
		return fmt.Errorf("%w: the plan %q of account %q is %s", api.ErrConflict, plan.code, c.account, plan.status)
	case plan.hosts != c.from && c.addon != "":
		return fmt.Errorf("%w: the add-on %q of account %q has %d hosts, not %d", api.ErrConflict, plan.code, c.account, plan.hosts, c.from)
	case plan.hosts != c.from:
		return fmt.Errorf("%w: account %q has %d hosts, not %d", api.ErrConflict, c.account, plan.hosts, c.from)
	case plan.activeHosts > c.to:
		return fmt.Errorf("%w: account %q pays for %d active hosts, which is more than %d: change both in one update of the base plan",
			api.ErrConflict, c.account, plan.activeHosts, c.to)
	}
	return nil
}

func (c *planChange) baseUpdate(plan hostedPlan) billing.BasePlanUpdate {
	update := billing.BasePlanUpdate{Type: plan.code, Hosts: new(c.to)}
	if plan.activeHosts > 0 { // Zoom does not say that it keeps them
		update.ActiveHosts = &plan.activeHosts
	}
	return update
}

func (c *planChange) request(plan hostedPlan) *wire.Request {
	if c.addon != "" {
		return billing.NewUpdateAddonRequest(c.account, billing.AddonUpdate{Type: plan.code, Hosts: c.to})
	}
	return billing.NewUpdateBasePlanRequest(c.account, c.baseUpdate(plan))
}

func (c *planChange) build(ctx context.Context, recent []write.Recent) (pipeline.Built, error) {
	plan, err := c.prepare(ctx)
	if err != nil {
		return pipeline.Built{}, err
	}
	warnings, err := plan.heed(recent)
	c.proposal = api.Proposal{Line: plan.code, Warnings: warnings}
	if known, ok := plancodes.Lookup(plan.code); ok {
		c.proposal.Product = known.Name()
	}
	return pipeline.Built{Request: c.request(plan), Effect: journal.Effect{Line: plan.code, From: c.from, To: c.to}, Warnings: warnings}, err
}

// look has only the total to go by: Zoom keeps no list of these changes.
func (c *planChange) look(ctx context.Context, _ write.Earlier, _ []write.Recent) (*write.Found, error) {
	plan, err := c.read(ctx)
	if err != nil || plan.hosts != c.to {
		return nil, err
	}
	return &write.Found{Proved: true, Result: journal.Result{Reply: &journal.Reply{Status: http.StatusNoContent}, Held: true}}, nil
}

func (c *planChange) verify(ctx context.Context, _ journal.Record) error {
	return awaitTotal(ctx, func(ctx context.Context) error {
		plan, err := c.read(ctx)
		switch {
		case err != nil || plan.hosts == c.to:
			return err
		case plan.hosts == c.from && c.isCut():
			return fmt.Errorf("%w: %s", c.unexpected(plan.hosts), plan.cutMayWait())
		}
		return c.unexpected(plan.hosts)
	})
}
