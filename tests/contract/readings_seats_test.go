package contract_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// The one customer of a seat change has this many of everything.
const (
	seatsBefore  = 20
	subscription = "A-S0000001"
	subAccount   = "sub-00001"
)

// holder is what has seats.
type holder struct {
	name       string
	hasPreview bool
	isDated    bool
	set        func(ctx context.Context, zc *zoom.Client, to int, opts []api.CallOption) error
	total      func(*testing.T, world) int
}

func holders() []holder {
	line := func(name string, atTermEnd bool) holder {
		return holder{name, true, atTermEnd, func(ctx context.Context, zc *zoom.Client, to int, opts []api.CallOption) error {
			change := zoom.SeatChange{Line: "SPL-1", From: seatsBefore, To: to, AtTermEnd: atTermEnd}
			_, err := zc.Commerce.Subscriptions.SetSeats(ctx, subscription, change, opts...)
			return err
		}, func(t *testing.T, w world) int {
			read, err := w.Zoom.Commerce.Subscriptions.Get(t.Context(), subscription)
			require.NoError(t, err)
			return read.Lines[0].Quantity
		}}
	}
	plans := func(t *testing.T, w world) *billing.Plans {
		read, err := w.Zoom.Billing.Plans.Get(t.Context(), subAccount)
		require.NoError(t, err)
		return read
	}
	return []holder{
		line("commerce now", false),
		line("commerce at the term's end", true),
		{name: "base plan", set: func(ctx context.Context, zc *zoom.Client, to int, opts []api.CallOption) error {
			_, err := zc.Billing.Plans.SetHosts(ctx, subAccount, zoom.HostChange{From: seatsBefore, To: to}, opts...)
			return err
		}, total: func(t *testing.T, w world) int { return *plans(t, w).Base.Hosts }},
		{name: "add-on", set: func(ctx context.Context, zc *zoom.Client, to int, opts []api.CallOption) error {
			_, err := zc.Billing.Plans.SetAddon(ctx, subAccount, zoom.AddonChange{Type: webinars, From: seatsBefore, To: to}, opts...)
			return err
		}, total: func(t *testing.T, w world) int { return *plans(t, w).Webinar[0].Hosts }},
	}
}

func seatJobs() (jobs []job) {
	for _, h := range holders() {
		jobs = append(jobs,
			job{"seats/" + h.name + "/more", h.change(25, false)}, job{"seats/" + h.name + "/more, with MaxPrice", h.change(25, true)},
			job{"seats/" + h.name + "/fewer", h.change(15, false)}, job{"seats/" + h.name + "/fewer, with MaxPrice", h.change(15, true)})
	}
	return jobs
}

// change has the options that the command gives. Its MaxPrice is too high to stop any reading.
func (h holder) change(to int, withMaxPrice bool) func(*testing.T, world) outcome {
	return func(t *testing.T, w world) outcome {
		renewal := time.Date(2026, time.September, 1, 0, 0, 0, 0, time.UTC)
		w.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Renewal: renewal, Plans: []sandbox.Plan{
			{Key: "plan_base", Type: "business_yearly", Bought: seatsBefore}, {Key: "plan_webinar", Type: webinars, Bought: seatsBefore},
		}})
		opts := []api.CallOption{api.IdempotencyKey("T-1"), zoom.WaitForTotal(), api.Confirm(func(context.Context, api.Proposal) error { return nil })}
		if withMaxPrice {
			opts = append(opts, zoom.MaxPrice(wire.MustDecimal("1000000")))
		}
		err := h.set(t.Context(), w.Zoom, to, opts)

		got, want, allowed := ended(err), to, 1
		if withMaxPrice && to > seatsBefore && !h.hasPreview { // an unknown price is too high
			require.ErrorIs(t, err, zoom.ErrPrice)
			got = outcome{}
		} else if err == nil && !h.isDated {
			got.wrong = differs("the total", h.total(t, w), to)
		}
		if err != nil && !errors.Is(err, api.ErrNotShown) { // the error says that nothing changes
			if want = seatsBefore; !errors.Is(err, api.ErrRejected) {
				allowed = 0
			}
		}
		w.Advance(renewal.AddDate(0, 0, 1).Sub(w.Now()))
		got.unasked = differs("the total in the next term", h.total(t, w), want)
		if writes := len(w.Ledger()); writes > allowed {
			got.unasked += fmt.Sprint(writes, " writes.")
		}
		return got
	}
}
