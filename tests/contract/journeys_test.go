package contract_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

// The journeys are subtests of one test, so that it can tell whether they have left out an operation.
func TestJourneysOnTheSandboxSucceedWithEveryOperation(t *testing.T) {
	t.Parallel()
	succeeded := map[*wire.Operation]bool{}
	for _, journey := range []struct {
		name string
		run  func(*testing.T, world)
	}{
		{"a reseller goes from a new account to an invoice", resellerJourney},
		{"a buyer finds an offer, orders it and adds licences", orderJourney},
		{"a customer tries a plan", trialJourney},
		{"a sub account goes from subscribing to cancelling", subAccountJourney},
		{"the base plan is changed and cancelled as JSON", basePlanJourney(jsonType)},
		{"the base plan is changed and cancelled as a form", basePlanJourney(formType)},
		{"a master account gathers its invoices", invoiceReportJourney},
		{"a Zoho organisation is audited", zohoJourney},
		{"a Zoho partner creates a customer and gives its user a plan", zohoPartnerJourney},
		{"a customer's use of Zoom Phone is read", phoneJourney},
	} {
		t.Run(journey.name, func(t *testing.T) {
			w := newWorld(t)
			journey.run(t, w)
			for _, e := range w.Exchanges() {
				if e.Status/100 == 2 {
					succeeded[e.Operation] = true
				}
			}
		})
	}

	t.Run("no operation is left out", func(t *testing.T) {
		for _, call := range calls.All() {
			if succeeded[call.Operation] {
				continue
			}
			// Only an operation that the sandbox has no behaviour for needs no journey.
			t.Run(call.Name, func(t *testing.T) {
				w := newWorld(t)

				_, err := call.Do(t.Context(), w.Clients)

				require.Equal(t, "true", w.lastExchange(t).Header.Get(sandbox.ExampleHeader), "it has succeeded in no journey")
				assert.NoError(t, err)
			})
		}
	})
}
