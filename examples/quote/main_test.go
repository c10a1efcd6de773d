package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var steps = []*wire.Operation{commerce.OpCreateDeal, commerce.OpCreateQuote, commerce.OpUploadFile, commerce.OpUploadFile, commerce.OpFulfillQuote}

// crashing is the journal as a process sees it that dies at its nth swap: that one and all later ones are lost.
type crashing struct {
	api.Journal

	n int
}

func (c *crashing) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	if c.n--; c.n <= 0 {
		return false, errors.New("the process has died")
	}
	return c.Journal.Swap(ctx, id, old, value, keep)
}

func folderFor(sb *sandbox.Sandbox) fstest.MapFS {
	customer, today := sb.AddCustomer(sandbox.Customer{Name: "Quay Optics"}), wire.DateOf(sb.Now())
	file := func(format string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte(strings.NewReplacer(
			"ACCOUNT", customer.CRMAccountNumber, "CONTACT", customer.CRMContactNumber, "TODAY", today.String(), "REP", sandbox.SalesRep).Replace(format))}
	}
	return fstest.MapFS{
		"deal.json": file(`{"opportunity_name": "Workplace for the shops", "opportunity_type": "` + string(commerce.DealProgramDirectReseller) + `",
			"end_customer_crm_account_number": "ACCOUNT", "end_customer_contact_crm_number": "CONTACT", "sales_rep_contact_crm_number": "REP",
			"end_customer_industry": "` + string(commerce.IndustryCommercial) + `", "estimated_close_date": "2000-03-01", "estimated_mrr": 120, "currency": "USD",
			"product_groups": [{"name": "` + string(commerce.ProductGroupWorkplaceProOrBusiness) + `", "quantity": 10}],
			"sales_activities": [{"type": "` + string(commerce.SalesActivityTypeDemonstration) + `", "date": "TODAY"}]}`),
		"quote.json": file(`{"header": {"quote_date": "TODAY"}, "create_subscriptions": [{
			"end_customer_crm_account_number": "ACCOUNT", "sold_to_crm_contact_number": "CONTACT", "currency": "USD",
			"initial_term": {"term_type": "TERMED", "term_period": 12}, "add_offers": [{"offer_price_list_id": "` + sandbox.PriceListPro + `", "quantity": 10}]}]}`),
		"purchase-order.pdf": file("%PDF-1.7 order"), "acceptance.pdf": file("%PDF-1.7 acceptance"),
	}
}

// sell runs the program until the quote is completed, as its user and Zoom's reviewer would. before is called for each run,
// and gives the journal that it has. It returns how many writes had to be settled.
func sell(t *testing.T, before func(*sandbox.Sandbox, api.Journal) api.Journal) (settled int) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.Empty())
		defer sb.Close()
		folder, journal := folderFor(sb), api.NewMemoryJournal()
		var state string
		for runs := 0; !strings.HasSuffix(state, "is completed"); runs++ {
			require.Less(t, runs, 12, state)
			client, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithJournal(before(sb, journal)))...)
			require.NoError(t, err)
			if state, err = (sale{client, folder, "PO-7"}).advance(t.Context()); err != nil {
				require.True(t, errors.Is(err, api.ErrOutcomeUnknown) || errors.Is(err, api.ErrJournal), err)
			}
			time.Sleep(time.Hour)
			settled += settle(t, sb, journal)
			if words := strings.Fields(state); strings.HasSuffix(state, "pending review") || strings.HasSuffix(state, "submitted") {
				require.NoError(t, sb.Approve(words[1]))
			}
		}
		var made []*wire.Operation
		for _, entry := range sb.Ledger() {
			made = append(made, entry.Operation)
		}
		assert.Equal(t, steps, made)
	})
	return settled
}

// settle looks in the ledger, as a person would look at Zoom.
func settle(t *testing.T, sb *sandbox.Sandbox, journal api.Journal) int {
	t.Helper()
	writes, err := api.WritesInDoubt(t.Context(), journal)
	require.NoError(t, err)
	for _, w := range writes {
		step := map[string]int{"deal": 0, "quote": 1, "purchase-order.pdf": 2, "acceptance.pdf": 3, "fulfilment": 4}[strings.Fields(w.Key)[0]]
		if ledger := sb.Ledger(); step < len(ledger) {
			require.NoError(t, api.SettleWithReference(t.Context(), journal, w.ID, ledger[step].Reference))
		} else {
			require.NoError(t, api.Settle(t.Context(), journal, w.ID, api.DidNotHappen))
		}
	}
	return len(writes)
}

func TestSaleSurvivesALostRequestOrReplyAtEachStep(t *testing.T) {
	for _, kind := range []sandbox.FaultKind{sandbox.Drop, sandbox.ApplyThenDrop} {
		injected := false
		settled := sell(t, func(sb *sandbox.Sandbox, journal api.Journal) api.Journal {
			for _, op := range steps {
				if !injected {
					sb.Inject(sandbox.Fault{Operation: op, Kind: kind})
				}
			}
			injected = true
			return journal
		})
		assert.Equal(t, len(steps), settled)
	}
}

func TestSaleSurvivesACrashBeforeAndAfterEachStep(t *testing.T) {
	settled := 0
	for run := range 3 {
		for swap := 1; swap <= 8; swap++ {
			t.Run(fmt.Sprint("run ", run, " swap ", swap), func(t *testing.T) {
				runs := 0
				settled += sell(t, func(_ *sandbox.Sandbox, journal api.Journal) api.Journal {
					if runs++; runs == run+1 {
						return &crashing{journal, swap}
					}
					return journal
				})
			})
		}
	}
	assert.Equal(t, len(steps), settled, "one crash falls between each write and the record of its outcome")
}
