package contract_test

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// report returns the facts of its rows, and all that it says beside them.
type report func(context.Context, reseller.Vendors) (facts []string, said string, err error)

func reportJobs() []job {
	return []job{
		{"report/licences", reportJob(licenceFacts, 9)},
		{"report/renewals", reportJob(renewalFacts, 12)},
		{"report/statement", reportJob(statementFacts(false), 6)},
		{"report/statement with master billing", reportJob(statementFacts(true), 10)},
	}
}

// reportJob takes for right what the report shows of the same customers under no reading, which must be that many facts.
func reportJob(read report, count int) func(*testing.T, world) outcome {
	var right []string
	return func(t *testing.T, w world) outcome {
		if right == nil {
			var err error
			right, _, err = read(t.Context(), stock(t, simulatedWorld(t, "")))
			require.NoError(t, err)
			require.Len(t, right, count)
		}
		vendors := stock(t, w)
		before := len(w.Ledger())
		facts, said, err := read(t.Context(), vendors)
		got := ended(err)
		return outcome{wrong: got.wrong + differs("rows", facts, right), unasked: differs("writes", len(w.Ledger()), before), said: got.said + said}
	}
}

// stock adds four old customers whose dates tie, and a new one that is only in Commerce and has a credit.
func stock(t *testing.T, w world) reseller.Vendors {
	t.Helper()
	readings := w.Readings()
	require.NoError(t, w.SetReadings())
	for i := range 4 {
		w.AddCustomer(sandbox.Customer{
			Name: fmt.Sprint("Shop ", i), Renewal: w.Now().AddDate(0, 0, 20),
			Plans: []sandbox.Plan{{Key: "plan_base", Type: "business_yearly", Bought: 10 + i, Used: 10}},
			Zoho:  &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 5 + i, Used: 5}}},
		})
	}
	_, amend := amendable(t, w)
	amend(commerce.Amendment{UpdateOffers: []commerce.OfferUpdate{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(6), StartDate: w.today()}}})
	require.NoError(t, w.SetReadings(readings...))
	paged := connect(t, w.Sandbox, through(smallPages{w.Transport})...)
	return reseller.Vendors{Zoom: paged.Zoom, Zoho: w.Zoho, FindZohoOrgs: true}
}

// smallPages lets a few customers fill several pages.
type smallPages struct{ next http.RoundTripper }

func (s smallPages) RoundTrip(r *http.Request) (*http.Response, error) {
	if slices.Contains([]*wire.Operation{commerce.OpListSubscriptions, commerce.OpListBillingDocuments, billing.OpListRenewals}, api.OperationFrom(r.Context())) {
		r = r.Clone(r.Context())
		query := r.URL.Query()
		query.Set("page_size", "2")
		r.URL.RawQuery = query.Encode()
	}
	return s.next.RoundTrip(r)
}

func licenceFact(l reseller.License) string {
	return fmt.Sprintf("%s: %s, %s used of %s;", l.Customer.Name, l.Product, l.Used, l.Bought)
}

func licenceFacts(ctx context.Context, v reseller.Vendors) (facts []string, said string, err error) {
	r, err := reseller.Licenses(ctx, v, reseller.LicenseOptions{Commerce: true})
	for _, l := range r.Rows {
		facts = append(facts, licenceFact(l))
	}
	return facts, fmt.Sprint(r.Notes, r.Failures), err
}

func renewalFacts(ctx context.Context, v reseller.Vendors) (facts []string, said string, err error) {
	r, err := reseller.Renewals(ctx, v, reseller.RenewalOptions{WithLicenses: true})
	for _, row := range r.Rows {
		fact := []string{row.Customer.Name, row.Item, row.Date.String(), row.Amount.String()}
		for _, l := range row.Licenses {
			fact = append(fact, licenceFact(l))
		}
		facts = append(facts, strings.Join(fact, " "))
	}
	return facts, fmt.Sprint(r.Notes, r.Failures), err
}

// statementFacts says who has which document. The statement's own tests hold its amounts to every reading.
func statementFacts(withBilling bool) report {
	return func(ctx context.Context, v reseller.Vendors) (facts []string, said string, err error) {
		s, err := reseller.Invoices(ctx, v, reseller.InvoiceOptions{From: wire.NewDate(2025, 3, 15), Billing: withBilling})
		for _, row := range s.Rows {
			facts = append(facts, row.Customer.Name+": "+row.Document.Number)
		}
		slices.Sort(facts)
		return slices.Compact(facts), fmt.Sprint(s.Notes, s.Failures), err
	}
}
