package purchase

import (
	"context"
	"fmt"
	"net/http"
	"strconv"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// PlanChange is one guarded change to a plan of master billing.
type PlanChange struct {
	Totals

	// Get reads an account's plans, and Addons lists the add-ons among them that have a number of licences.
	Get    func(context.Context, string, ...api.CallOption) (*billing.Plans, error)
	Addons func(*billing.Plans) ([]Addon, error)

	Account string
	Addon   string // its code, or "" for the base plan

	proposal api.Proposal // of the request that was last built
}

// Addon is what a change must know of an add-on.
type Addon struct {
	Type   string
	Status billing.PlanStatus
	Bought wire.Decimal
}

// Guarded returns the change for the pipeline to run.
func (c *PlanChange) Guarded(opts []api.CallOption) pipeline.Change {
	target, what := c.request(hostedPlan{}), "hosts"
	if c.Addon != "" {
		what = strconv.Quote(c.Addon)
	}
	return pipeline.Change{
		Operation: target.Operation, Path: target.Path, Guards: []string{target.Path}, Text: fmt.Sprintf("%s from %d to %d", what, c.From, c.To),
		Accept: pipeline.Nothing, Build: c.build, Look: c.look, Verify: c.verify,
		Propose: func(context.Context) (api.Proposal, error) {
			return c.proposal, c.checkPrice(c.proposal, settings.CallOf(opts).MaxPrice)
		},
	}
}

// PrepareBase returns the update of the base plan, and fails unless the change fits it.
func (c *PlanChange) PrepareBase(ctx context.Context, opts ...api.CallOption) (*billing.BasePlanUpdate, error) {
	plan, err := c.prepare(ctx, opts...)
	if err != nil {
		return nil, err
	}
	return new(c.baseUpdate(plan)), nil
}

// prepare reads the plan, and fails unless the change fits it.
func (c *PlanChange) prepare(ctx context.Context, opts ...api.CallOption) (hostedPlan, error) {
	if err := c.check(); err != nil {
		return hostedPlan{}, err
	}
	plan, err := c.read(ctx, opts...)
	if err == nil {
		err = c.fits(plan)
	}
	return plan, err
}

func (c *PlanChange) fits(plan hostedPlan) error {
	switch {
	case plan.status.Is(billing.PlanStatusCanceled), plan.status.Is(billing.PlanStatusExpired):
		return fmt.Errorf("%w: the plan %q of account %q is %s", api.ErrConflict, plan.code, c.Account, plan.status)
	case plan.hosts != c.From && c.Addon != "":
		return fmt.Errorf("%w: the add-on %q of account %q has %d hosts, not %d", api.ErrConflict, plan.code, c.Account, plan.hosts, c.From)
	case plan.hosts != c.From:
		return fmt.Errorf("%w: account %q has %d hosts, not %d", api.ErrConflict, c.Account, plan.hosts, c.From)
	case plan.activeHosts > c.To:
		return fmt.Errorf("%w: account %q pays for %d active hosts, which is more than %d: change both in one update of the base plan",
			api.ErrConflict, c.Account, plan.activeHosts, c.To)
	}
	return nil
}

func (c *PlanChange) baseUpdate(plan hostedPlan) billing.BasePlanUpdate {
	update := billing.BasePlanUpdate{Type: plan.code, Hosts: new(c.To)}
	if plan.activeHosts > 0 { // Zoom does not say that it keeps them
		update.ActiveHosts = &plan.activeHosts
	}
	return update
}

func (c *PlanChange) request(plan hostedPlan) *wire.Request {
	if c.Addon != "" {
		return billing.NewUpdateAddonRequest(c.Account, billing.AddonUpdate{Type: plan.code, Hosts: c.To})
	}
	return billing.NewUpdateBasePlanRequest(c.Account, c.baseUpdate(plan))
}

func (c *PlanChange) build(ctx context.Context, recent []write.Recent) (pipeline.Built, error) {
	plan, err := c.prepare(ctx)
	if err != nil {
		return pipeline.Built{}, err
	}
	warnings, err := plan.heed(recent)
	c.proposal = api.Proposal{Line: plan.code, Warnings: warnings}
	if known, ok := plancodes.Lookup(plan.code); ok {
		c.proposal.Product = known.Name()
	}
	return pipeline.Built{Request: c.request(plan), Effect: journal.Effect{Line: plan.code, From: c.From, To: c.To}, Warnings: warnings}, err
}

// look has only the total to go by: Zoom keeps no list of these changes.
func (c *PlanChange) look(ctx context.Context, _ write.Earlier, _ []write.Recent) (*write.Found, error) {
	plan, err := c.read(ctx)
	if err != nil || plan.hosts != c.To {
		return nil, err
	}
	return &write.Found{Proved: true, Result: journal.Result{Reply: &journal.Reply{Status: http.StatusNoContent}, Held: true}}, nil
}

func (c *PlanChange) verify(ctx context.Context, _ journal.Record) error {
	return awaitTotal(ctx, func(ctx context.Context) error {
		plan, err := c.read(ctx)
		switch {
		case err != nil || plan.hosts == c.To:
			return err
		case plan.hosts == c.From && c.isCut():
			return fmt.Errorf("%w: %s", c.unexpected(plan.hosts), plan.cutMayWait())
		}
		return c.unexpected(plan.hosts)
	})
}
