package purchase

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// hostedPlan is a base plan or an add-on that has a number of licences, as Zoom shows it.
type hostedPlan struct {
	code               string
	status             billing.PlanStatus
	hosts, activeHosts int
	nextInvoice        wire.Date
	// addons has the codes of all the account's add-ons, if this is one.
	addons []string
}

func (c *PlanChange) read(ctx context.Context, opts ...api.CallOption) (hostedPlan, error) {
	plans, err := c.Get(ctx, c.Account, opts...)
	if err != nil {
		return hostedPlan{}, err
	}
	if c.Addon != "" {
		return c.addonIn(plans)
	}
	switch base := plans.Base; {
	case base.Type == "":
		return hostedPlan{}, fmt.Errorf("%w: account %q has no single base plan: it is free, or has a bundle or only other plans", api.ErrConflict, c.Account)
	case base.Hosts == nil:
		return hostedPlan{}, fmt.Errorf("%w: the plan %q of account %q has no hosts", api.ErrConflict, base.Type, c.Account)
	default:
		return hostedPlan{
			code: base.Type, status: base.Status, hosts: *base.Hosts, activeHosts: *cmp.Or(base.ActiveHosts, new(0)), nextInvoice: base.NextInvoiceDate,
		}, nil
	}
}

func (c *PlanChange) addonIn(plans *billing.Plans) (hostedPlan, error) {
	addons, err := c.Addons(plans)
	if err != nil {
		return hostedPlan{}, err
	}
	var codes []string
	var named []Addon
	for _, h := range addons {
		if codes = append(codes, h.Type); strings.EqualFold(h.Type, c.Addon) {
			named = append(named, h)
		}
	}
	if len(named) > 1 { // one that is cancelled shows until its paid period ends
		named = slices.DeleteFunc(named, func(h Addon) bool { return h.Status.Is(billing.PlanStatusCanceled) })
	}
	if len(named) != 1 || !named[0].Bought.Decimal().IsInteger() {
		return hostedPlan{}, fmt.Errorf("%w: account %q has no single add-on %q with hosts; it has %q", api.ErrConflict, c.Account, c.Addon, codes)
	}
	all, err := json.Marshal(plans)
	return hostedPlan{
		code: named[0].Type, status: named[0].Status, hosts: int(named[0].Bought.Decimal().IntPart()),
		nextInvoice: nextInvoiceIn(string(all), named[0].Type), addons: codes,
	}, err
}

// nextInvoiceIn finds the plan with a code at any depth of the JSON.
func nextInvoiceIn(plans, code string) (date wire.Date) {
	var plan billing.Plan
	if strings.HasPrefix(plans, "{") && decode.Into(plans, &plan) == nil && plan.Type == code {
		return plan.NextInvoiceDate
	}
	for _, child := range decode.Children(plans) {
		date = cmp.Or(date, nextInvoiceIn(child, code))
	}
	return date
}

// heed fails while this reading of the plan may be older than a write that has taken effect.
func (p hostedPlan) heed(recent []write.Recent) (warnings []string, err error) {
	for _, earlier := range slices.Backward(recent) {
		effect := earlier.Effect
		if p.addons != nil && effect.Line != "" && !strings.EqualFold(effect.Line, p.code) {
			if earlier.Unsettled > 0 && p.mayHaveBecome(earlier.Past) {
				return nil, notShownYet(earlier, "")
			}
			continue
		}
		switch isCut := effect.To < effect.From; { // only the last write to the plan counts
		case earlier.Held || p.shows(effect):
		case earlier.Unsettled > 0 && isCut:
			return nil, notShownYet(earlier, " ("+p.cutMayWait()+")")
		case earlier.Unsettled > 0:
			return nil, notShownYet(earlier, "")
		case isCut && p.hosts == effect.From:
			warnings = []string{fmt.Sprintf("The cut to %d from %s does not show: %s, and so undo this change.",
				effect.To, earlier.Time.Format(time.DateOnly), p.cutMayWait())}
		}
		break
	}
	return warnings, nil
}

// shows reports whether the plan has a write's total. That it has moved on from where the write found it is not enough: it may
// be showing an earlier change, from outside the journal.
func (p hostedPlan) shows(effect journal.Effect) bool {
	return p.hosts == effect.To && strings.EqualFold(p.code, effect.Line)
}

// mayHaveBecome reports whether an update may have given this add-on another type, which Zoom does not show yet.
func (p hostedPlan) mayHaveBecome(earlier journal.Past) bool {
	return earlier.Effect.To != 0 && earlier.Operation != billing.OpAddAddon.ID &&
		!slices.ContainsFunc(p.addons, func(code string) bool { return strings.EqualFold(code, earlier.Effect.Line) })
}

// cutMayWait is documented for Zoom's portal. Of the API, Zoom does not say.
func (p hostedPlan) cutMayWait() string {
	if p.nextInvoice.IsSet() {
		return "Zoom may apply a cut only at the next invoice, on " + p.nextInvoice.String()
	}
	return "Zoom may apply a cut only at the next invoice"
}

// EffectOf reads the total that a plain write of master billing gives a plan. It has none if the write adds or cancels.
func EffectOf(content []byte) journal.Effect {
	type plan struct {
		Type       string `json:"type"`
		Hosts      int    `json:"hosts"`
		Increasing int    `json:"increasing_hosts"`
	}
	var direct plan
	var first struct {
		Base plan `json:"plan_base"`
	}
	if decode.Into(string(content), &direct) != nil || decode.Into(string(content), &first) != nil {
		return journal.Effect{}
	}
	written := cmp.Or(first.Base, direct)
	if written.Increasing != 0 {
		written.Hosts = 0
	}
	return journal.Effect{Line: written.Type, To: written.Hosts}
}
