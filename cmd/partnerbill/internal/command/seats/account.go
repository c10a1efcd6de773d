package seats

import (
	"cmp"
	"context"
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/writing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// account is a sub account of master billing, whose base plan has hosts.
type account struct {
	id     string
	change zoom.HostChange
}

func (*account) unit() string { return "host" }

func (a *account) present(ctx context.Context, zc *zoom.Client) (summary, error) {
	plans, err := zc.Billing.Plans.Get(ctx, a.id)
	if err != nil {
		return summary{}, err
	}
	present := summary{titles: []string{a.title(ctx, zc)}}
	if base := plans.Base; base.Hosts == nil {
		present.notes = []string{"It has no base plan with hosts."}
	} else {
		present.rows = []row{{count(*base.Hosts, a.unit()), withStatus(planName(base.Type), string(base.Status))}}
	}
	return present, nil
}

func (a *account) propose(ctx context.Context, zc *zoom.Client) (summary, writing.Write, error) {
	update, err := zc.Billing.Plans.PrepareHosts(ctx, a.id, a.change)
	if err != nil {
		return summary{}, nil, err
	}
	write := func(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
		return c.Zoom.Billing.Plans.UpdateBase(ctx, a.id, *update, opts...)
	}
	return summary{
		titles: []string{a.title(ctx, zc), planName(update.Type)},
		rows:   []row{{"Price", "unknown: Zoom has no preview for sub accounts"}},
	}, write, nil
}

func (a *account) set(ctx context.Context, zc *zoom.Client, opts ...api.CallOption) (recovered bool, err error) {
	changed, err := zc.Billing.Plans.SetHosts(ctx, a.id, a.change, opts...)
	return err == nil && changed.Recovered, err
}

func (a *account) wait(ctx context.Context, zc *zoom.Client, replayed bool) (string, error) {
	if replayed { // the plan may have changed again since
		return fmt.Sprintf("Done: the account was set to %s in all.", count(a.change.To, a.unit())), nil
	}
	return fmt.Sprintf("Done: the account has %s in all.", count(a.change.To, a.unit())), awaitTotal(ctx, a.change.To, func() (int, error) {
		plans, err := zc.Billing.Plans.Get(ctx, a.id)
		if err != nil {
			return 0, err
		}
		return *cmp.Or(plans.Base.Hosts, new(0)), nil
	})
}

// title does without the name if it cannot be read, which takes a scope that the change does not need.
func (a *account) title(ctx context.Context, zc *zoom.Client) string {
	if details, err := zc.Billing.SubAccounts.Get(ctx, a.id); err == nil && details.AccountName != "" {
		return details.AccountName + ", sub account " + a.id
	}
	return "Sub account " + a.id
}

func planName(code string) string {
	if plan, ok := plancodes.Lookup(code); ok {
		return plan.Name() + " (" + code + ")"
	}
	return code
}
