package sandbox_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSeedIsTheSameInJSONAndYAML(t *testing.T) {
	want := sandbox.Seed{GeneratedCustomers: 2, Customers: []sandbox.Customer{{
		Name: "Quay 🔭", Currency: "NOK", Renewal: time.Date(2027, 1, 31, 0, 0, 0, 0, time.UTC),
		Plans: []sandbox.Plan{{Key: "plan_base", Type: "monthly", Bought: 30, Used: 32}},
		Zoho:  &sandbox.ZohoOrg{},
	}}, Catalog: sandbox.Catalog{TaxPercent: wire.MustDecimal("7.70")}}
	for _, text := range []string{
		"\ufeff" + `{"customers": [{"name": "Quay \ud83d\udd2d", "currency": "NOK", "renewal": "2027-01-31T00:00:00Z", "zoho": {},` + "\r\n\t" +
			`"plans": [{"key": "plan_base", "type": "monthly", "bought": 30.0, "used": 32}]}], "generated_customers": 2,
			"catalog": {"tax_percent": 7.70, "products": null}}`,
		"customers:\n- name: Quay 🔭\n  currency: NOK\n  renewal: 2027-01-31\n  zoho: {}\n  plans:\n" +
			"  - {key: plan_base, type: monthly, bought: 030, used: '32'}\ngenerated_customers: 2\ncatalog: {tax_percent: 7.70}\n",
		string(must(want.YAML())),
	} {
		got, err := sandbox.ParseSeed([]byte(text))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestNameSurvivesBeingPrinted(t *testing.T) {
	for _, name := range []string{"null", "~", "007", "true", "a: b, [c] # d", "two\nlines", " padded ", "*star", "2027-01-01"} {
		seed := sandbox.Seed{Customers: []sandbox.Customer{{Name: name}}}
		assert.Equal(t, seed, must(sandbox.ParseSeed(must(seed.YAML()))))
	}
}

func TestMistakeInASeedIsRefusedWithItsPlace(t *testing.T) {
	plan := func(fields string) string { return "customers:\n- name: A\n- plans:\n  - {" + fields + "}" }
	product := func(fields string) string {
		return "catalog:\n  products:\n  - {price_list_id: PRL-A, name: A, prices: {EUR: 1}, plan_types: [monthly]}\n  - {" + fields + "}"
	}
	const named = "price_list_id: B, name: B, "
	for text, want := range map[string]string{
		"":                              "it is empty",
		"{}\n---\n{}":                   "more follows",
		"{\"customers\": [\n{]}":        "neither JSON nor YAML",
		"[]":                            "line 1: an object is due",
		"customers: 3":                  "line 1: customers: a list is due",
		"customers: []\ncustomers: []":  `line 2: "customers" is given twice`,
		"{\n\"catalog\": {\n\"x\": 1}}": `line 3: catalog: unknown field "x": use discount_percent, tax_percent, products`,
		"{\"customers\": [{},\n{\n\"currency\": \"usd\"}]}": `line 3: customers[1].currency: "usd" is no ISO 4217 code`,
		"customers: [{name: [a]}]":                          "customers[0].name: a single value",
		"customers: [{renewal: 2027-02-30}]":                `customers[0].renewal: "2027-02-30" is not a date`,
		"customers: [{renewal: 0027-02-03}]":                "customers[0].renewal: the year 27",
		"customers: [{sub_account_id: x}]":                  "unknown field",
		"customers: [{zoho: {trial: true}}]":                "customers[0].zoho.trial: a trial needs a plan",
		"customers: [{zoho: {addons: [{bought: 1}]}}]":      "customers[0].zoho.addons[0].name: it is missing",
		"generated_customers: 100001":                       "generated_customers: 100001 is not from 0 to 100000",
		"catalog: {tax_percent: 19%}":                       `catalog.tax_percent: "19%" is not a number`,
		"catalog: {discount_percent: 99}":                   "catalog.discount_percent: 99 is not from 0 to 95",
		"customers: &a [{plans: *a}]":                       `unknown field "plans"`,

		plan("key: plan_base, type: yearly, bougth: 1"):   `line 4: customers[1].plans[0]: unknown field "bougth": use key, type, bought, used`,
		plan("key: plan_base, type: yearly, bought: 2.5"): `line 4: customers[1].plans[0].bought: "2.5" is not a whole number`,
		plan("key: plan_base, type: yearly, used: -1"):    "line 4: customers[1].plans[0].used: -1 is not from 0",
		plan("key: base, type: yearly"):                   `line 4: customers[1].plans[0].key: "base" is no product's key`,
		plan("key: plan_base"):                            "line 4: customers[1].plans[0].type: it is missing",

		plan("key: plan_base, type: yearly}\n  - {key: plan_base, type: monthly"):        "line 5: customers[1].plans[1].key: a customer has only one",
		plan("key: plan_base, type: monthly") + "\n" + product(named+"prices: {USD: 1}"): "line 4: customers[1].plans[0].type: its product, PRL-A, has no price in USD",

		product("price_list_id: A, name: B, prices: {USD: 1}"):        "line 4: catalog.products[1].price_list_id: an earlier product",
		product("price_list_id: a/b"):                                 `"a/b" is no id`,
		product(named):                                                "line 4: catalog.products[1].prices: there is none",
		product(named + "prices: {JPY: 1.5}"):                         "catalog.products[1].prices.JPY: 1.5 has more than",
		product(named + "prices: {USD: -1}"):                          "catalog.products[1].prices.USD: a price must be 0 or more",
		product(named + "prices: {USD: }"):                            "catalog.products[1].prices.USD: a price must be 0 or more",
		product(named + "prices: {US: 1}"):                            `"US" is no ISO 4217 code`,
		product(named + "term: weekly"):                               `catalog.products[1].term: "weekly" is none of monthly`,
		product(named + "type: bundle"):                               `catalog.products[1].type: "bundle" is none of plan`,
		product(named + "prices: {USD: 1}, plan_types: [a, monthly]"): `catalog.products[1].plan_types[1]: "monthly" has a product already`,
	} {
		assert.ErrorContains(t, errOf(sandbox.ParseSeed([]byte(text))), want, text)
	}
	assert.PanicsWithValue(t, "sandbox: invalid seed: generated_customers: -1 is not from 0 to 100000",
		func() { sandbox.WithSeed(sandbox.Seed{GeneratedCustomers: -1}) })
}

func FuzzSeedThatIsAcceptedStartsASandboxAndCanBePrinted(f *testing.F) {
	f.Add(must(sandbox.DefaultSeed(tenthOfMarch).YAML()))
	f.Add([]byte(ownCatalog + "customers: [{renewal: 2026-01-31, plans: [{key: plan_base, type: monthly, bought: 1}]}]"))
	f.Add([]byte(`{"customers": [{"zoho": {"free_users": 1}}]}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		seed, err := sandbox.ParseSeed(text)
		if err != nil || seed.GeneratedCustomers > 10 {
			return
		}
		sandbox.New(sandbox.WithSeed(seed)).Close()
		assert.NoError(t, errOf(sandbox.ParseSeed(must(seed.YAML()))))
	})
}

// tour buys in both of Zoom's APIs, lets a year pass, and returns all that it saw.
func tour(t *testing.T, r rig) (seen []string) {
	t.Helper()
	client := scripted.Through(func(req *http.Request) (*http.Response, error) {
		resp, err := r.HTTPClient().Transport.RoundTrip(req)
		if err != nil || strings.HasPrefix(req.URL.Path, "/oauth") {
			return resp, err
		}
		return scripted.Rewrite(resp, func(body string) string {
			seen = append(seen, req.URL.Path+" "+body)
			return body
		})
	})
	r.zoom = must(zoom.New(zoom.ServerToServer(r.ZoomCredentials()), append(r.ZoomOptions(), client)...))
	r.zoho = must(zoho.New(zoho.US, zoho.RefreshToken(r.ZohoCredentials()), append(r.ZohoOptions(), client)...))
	s, ctx := &shop{rig: r, Commerce: r.zoom.Commerce, t: t, customer: r.AddCustomer(sandbox.Customer{})}, t.Context()
	events := s.listen()

	s.subscribe()
	require.NoError(t, s.zoom.Billing.Plans.UpdateBase(ctx, "sub-00001", oneMoreHost))
	s.Advance(370 * oneDay)
	s.invoiceLines()
	s.listedOrders(commerce.ListOrdersParams{})
	must(s.Catalog.GetOffer(ctx, "OFR-BUSINESS"))
	must(s.zoom.Billing.Invoices.List(ctx, "sub-00001", billing.ListInvoicesParams{}))
	must(s.zoom.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{}))
	must(s.zoho.Subscriptions.Get(ctx, s.Customers()[0].Zoho.ID))
	seen = append(seen, fake.Mapped(s.Deliveries(), func(d sandbox.Delivery) string { return string(d.Body) })...)
	return append(append(seen, events()...), fmt.Sprint(s.Ledger(), s.Now(), s.Lag(), s.Readings()))
}

func TestPrintedDefaultSeedGivesTheDefaultSandbox(t *testing.T) {
	printed := must(sandbox.DefaultSeed(tenthOfMarch).YAML())
	assert.Equal(t, tour(t, newRig(t)), tour(t, newRig(t, seeded(string(printed)))))
}

func TestResetSandboxGivesTheRepliesOfANewOne(t *testing.T) {
	seed := sandbox.DefaultSeed(tenthOfMarch)
	seed.GeneratedCustomers = 30
	r := newRig(t, sandbox.WithSeed(seed), sandbox.WithReadings(sandbox.TiesReorder), sandbox.WithLag(sandbox.Lag{Writes: time.Hour}))
	seed.Customers[0].Plans[0].Bought, seed.Catalog.Products[0].Prices["USD"] = 1, wire.MustDecimal("1") // the sandbox has a copy
	first := tour(t, r)

	r.Inject(sandbox.Fault{Kind: sandbox.DropThenApply})
	require.Error(t, r.zoom.Billing.Plans.UpdateBase(t.Context(), "sub-00001", oneMoreHost))
	r.Inject(sandbox.Fault{Kind: sandbox.ServerError, Times: -1})
	r.SetLag(sandbox.Lag{Lists: time.Hour})
	require.NoError(t, r.SetReadings(sandbox.TaxInLines))
	r.Reset()

	assert.Equal(t, first, tour(t, r))
	assert.Equal(t, 40, r.Customers()[0].Plans[0].Bought)
}

func TestResetKeepsTokensGoodAndFreesTheQuotas(t *testing.T) {
	r := newRig(t, sandbox.WithRateLimits())
	invoices := func() error {
		return errOf(r.zoom.Billing.Invoices.List(t.Context(), "me", billing.ListInvoicesParams{}))
	}
	require.NoError(t, invoices())
	r.Advance(2 * time.Hour)
	r.Reset()

	r.Inject(sandbox.Fault{Match: "/oauth/", Kind: sandbox.ServerError, Times: -1})
	assert.NoError(t, invoices())
}

// BenchmarkSeed starts a sandbox from a seed of many customers, and resets one.
func BenchmarkSeed(b *testing.B) {
	for _, customers := range []int{1_000, 10_000} {
		source := sandbox.New(sandbox.WithSeed(sandbox.Seed{GeneratedCustomers: customers}))
		text := must(sandbox.Seed{Customers: source.Customers()}.YAML())
		source.Close()
		start := func() *sandbox.Sandbox { return sandbox.New(sandbox.WithSeed(must(sandbox.ParseSeed(text)))) }
		b.Run(fmt.Sprintf("parse and start/customers=%d", customers), func(b *testing.B) {
			for b.Loop() {
				start().Close()
			}
		})
		b.Run(fmt.Sprintf("reset/customers=%d", customers), func(b *testing.B) {
			sb := start()
			defer sb.Close()
			for b.Loop() {
				sb.Reset()
			}
		})
	}
}

func TestResetBesideCallsAndDeliveriesLeavesTheSeed(t *testing.T) {
	r := newRig(t)
	receiver := httptest.NewServer(http.NotFoundHandler())
	defer receiver.Close()
	r.SendWebhooks(receiver.URL, "secret")
	s := &shop{rig: r, Commerce: r.zoom.Commerce, t: t, customer: r.Customers()[0]}
	order := s.newOrder("")

	var calls sync.WaitGroup
	for _, act := range []func(){
		r.Reset,
		func() { r.Advance(processing) },
		func() { _, _ = r.Redeliver("event-000001") },
		func() { assert.NoError(t, errOf(s.Orders.Create(t.Context(), order))) },
	} {
		calls.Go(func() {
			for range 20 {
				act()
			}
		})
	}
	calls.Wait()
	r.Reset()
	r.Advance(time.Minute)

	assert.Empty(t, r.Deliveries())
	assert.Len(t, s.listedOrders(commerce.ListOrdersParams{}), 5)
}
