package zoom

import (
	"cmp"
	"context"
	"fmt"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// HostChange takes a sub account's base plan from one total of hosts to another. Five more than ten is From 10, To 15.
type HostChange struct {
	// From is the total that you expect the plan to have.
	From int
	// To is the total that it is to have.
	To int
}

// ChangedHosts says how [Plans.SetHosts] knows that its change is made. With neither set, Zoom has just accepted it.
type ChangedHosts struct {
	// Replayed is true if an earlier call with the same key made the change, and this one sent nothing.
	Replayed bool
	// Recovered is true if the reply was lost, to this call or an earlier one, and the plan has since shown the new total.
	Recovered bool
}

// PrepareHosts reads a sub account's base plan, and returns the update that gives it a new total of hosts and keeps its type.
// It changes nothing. The error is [api.ErrConflict] unless the plan is in force and has From hosts.
//
// GET /accounts/{accountId}/plans
func (p *Plans) PrepareHosts(ctx context.Context, accountID string, hosts HostChange, opts ...api.CallOption) (*billing.BasePlanUpdate, error) {
	if err := checkTotals(hosts.From, hosts.To); err != nil {
		return nil, err
	}
	plans, err := p.Get(ctx, accountID, opts...)
	if err != nil {
		return nil, err
	}
	base := plans.Base
	switch {
	case base.Type == "":
		return nil, fmt.Errorf("%w: account %q has no single base plan: it is free, or has a bundle or only other plans", api.ErrConflict, accountID)
	case base.Hosts == nil:
		return nil, fmt.Errorf("%w: the plan %q of account %q has no hosts", api.ErrConflict, base.Type, accountID)
	case base.Status.Is(billing.PlanStatusCanceled), base.Status.Is(billing.PlanStatusExpired):
		return nil, fmt.Errorf("%w: the plan %q of account %q is %s", api.ErrConflict, base.Type, accountID, base.Status)
	case *base.Hosts != hosts.From:
		return nil, fmt.Errorf("%w: account %q has %d hosts, not %d", api.ErrConflict, accountID, *base.Hosts, hosts.From)
	}
	update := &billing.BasePlanUpdate{Type: base.Type, Hosts: &hosts.To}
	if base.ActiveHosts != nil && *base.ActiveHosts > 0 { // Zoom does not say that it keeps them
		update.ActiveHosts = base.ActiveHosts
	}
	return update, nil
}

// SetHosts sends the update of [Plans.PrepareHosts], and returns the same errors. It takes the option [Multipart].
//
// Give it an [api.IdempotencyKey] if you may call it again: a retry of a change that was made then succeeds, and sends nothing.
// After a lost reply it reads the plan for up to 30 seconds. If the new total does not show, the error is
// [api.ErrOutcomeUnknown]: the same call then looks again, and other changes to the plan are refused until
// [api.WithSettlingTime] has passed. A write with a key stays in doubt even then, until it shows or is settled.
// On a read-only client it makes its checks, and returns [api.ErrReadOnly] where it would send.
//
// Zoom has no conditional write, so a change that somebody else makes between the read and the write is overwritten.
//
// PUT /accounts/{accountId}/plans/base
func (p *Plans) SetHosts(ctx context.Context, accountID string, hosts HostChange, opts ...api.CallOption) (*ChangedHosts, error) {
	type accepted struct{}
	target := billing.NewUpdateBasePlanRequest(accountID, billing.BasePlanUpdate{})
	c := change[accepted]{
		Intent: pipeline.Intent{Operation: target.Operation, Path: target.Path, Text: fmt.Sprintf("hosts from %d to %d", hosts.From, hosts.To)},
		prepare: func(ctx context.Context, _ *accepted) (*wire.Request, error) {
			update, err := p.PrepareHosts(ctx, accountID, hosts)
			if err != nil {
				return nil, err
			}
			return billing.NewUpdateBasePlanRequest(accountID, *update), nil
		},
		send: func(ctx context.Context, once *pipeline.Once, seen journal.Entry) (*accepted, error) {
			return &accepted{}, pipeline.SendOnceEmpty(ctx, once, seen)
		},
		look: func(ctx context.Context) *accepted {
			if plans, err := p.Get(ctx, accountID); err != nil || *cmp.Or(plans.Base.Hosts, new(0)) != hosts.To {
				return nil
			}
			return &accepted{}
		},
	}
	if _, err := c.run(ctx, p.c, opts); err != nil {
		return nil, err
	}
	return &ChangedHosts{Replayed: c.replayed, Recovered: c.recovered}, nil
}
