package doctor

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// addRecords adds the kinds that the sandbox does not start with: a deal, a trial, and quotes, of which only the middle one has a file.
func (c *clinic) addRecords() {
	t, ctx := c.t, c.t.Context()
	zc, err := zoom.New(zoom.ServerToServer(c.ZoomCredentials()), c.ZoomOptions()...)
	require.NoError(t, err)
	customer, today := c.AddCustomer(sandbox.Customer{Name: "Vandelay Imports"}), wire.NewDate(c.Now().Date())
	year := commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}

	deal, err := zc.Commerce.Deals.Create(ctx, commerce.DealRequest{
		OpportunityName: "Latex", OpportunityType: commerce.DealProgramDirectReseller, EndCustomerIndustry: commerce.IndustryCommercial,
		EndCustomerCRMAccountNumber: customer.CRMAccountNumber, EndCustomerCRMContactNumber: customer.CRMContactNumber,
		SalesRepCRMContactNumber: sandbox.SalesRep, EstimatedCloseDate: today, EstimatedMRR: wire.MustDecimal("120"), Currency: "USD",
		ProductGroups:   []commerce.DealProduct{{Name: commerce.ProductGroupWorkplaceProOrBusiness, Quantity: 10}},
		SalesActivities: []commerce.SalesActivity{{Type: commerce.SalesActivityTypeDemonstration, Date: today}},
	})
	require.NoError(t, err)
	c.private = append(c.private, deal.DealRegNumber)
	for i := range 3 {
		quote, err := zc.Commerce.Quotes.Create(ctx, commerce.QuoteRequest{
			Header: commerce.QuoteHeader{QuoteDate: today},
			CreateSubscriptions: []commerce.QuoteSubscription{{
				EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: "USD",
				InitialTerm: year, AddOffers: []commerce.QuoteOfferAddition{{OfferPriceListID: sandbox.PriceListBusiness, Quantity: new(25)}},
			}},
		})
		require.NoError(t, err)
		if c.private = append(c.private, quote.QuoteReferenceID); i == 1 {
			onQuote := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: quote.QuoteReferenceID}
			_, err = zc.Commerce.Files.Upload(ctx, onQuote, "signed.pdf", strings.NewReader("%PDF-1.7"))
			require.NoError(t, err)
		}
	}
	_, err = zc.Commerce.Orders.Create(ctx, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: today, OrderType: commerce.OrderTypeTrial},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: "USD",
			InitialTerm: year, AddOffers: []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(5)}},
		}},
	})
	require.NoError(t, err)
	c.Advance(time.Minute)
}

// verdicts runs doctor --all, and returns each read's verdict by its API and id.
func (c *clinic) verdicts(want exit.Status) map[string]string {
	c.t.Helper()
	var report struct {
		Sections []struct {
			Checks []struct{ Verdict, API, Name string }
		}
	}
	require.NoError(c.t, json.NewDecoder(strings.NewReader(c.examine(want, "--all", "--format", "json"))).Decode(&report))
	verdicts := map[string]string{}
	for _, section := range report.Sections {
		for _, check := range section.Checks {
			if check.API != "" {
				assert.NotContains(c.t, verdicts, check.API+" "+check.Name)
				verdicts[check.API+" "+check.Name] = check.Verdict
			}
		}
	}
	return verdicts
}

func specReads() []*wire.Operation {
	return slices.DeleteFunc(slices.Concat(commerce.Operations(), billing.Operations(), zohomail.Operations()),
		func(op *wire.Operation) bool { return op.Write })
}

func TestAllMakesEveryReadWithoutAQuotaAndWritesNothing(t *testing.T) {
	c := newClinic(t)
	c.addRecords()
	before, want := c.Ledger(), map[string]string{}
	for _, op := range specReads() {
		if want[op.API+" "+op.ID] = "ok"; op.Quotas != nil || strings.HasPrefix(op.ID, "preview") {
			want[op.API+" "+op.ID] = "skip"
		}
	}

	assert.Equal(t, want, c.verdicts(exit.Complete))
	assert.Equal(t, before, c.Ledger())
	assert.Equal(t, []string{"POST /oauth/token", "POST /v2/commerce/catalog", "POST /v2/commerce/catalogvalidator", "POST /oauth/v2/token"},
		slices.DeleteFunc(slices.Clone(c.requests), func(r string) bool { return strings.HasPrefix(r, "GET ") }))
	assert.Zero(t, c.count("/billing/invoice"))
}

func TestAllSaysWhichReadsItCouldNotTryAndWhy(t *testing.T) {
	c := newClinic(t)
	c.answer("/trials", http.StatusBadRequest, `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`)
	c.answer("/billing", http.StatusBadRequest, `{"code": 2100, "message": "It pays for itself."}`)
	out := c.examine(exit.Complete, "--all")

	for _, line := range []string{
		"ok    listDeals: the reply matches the spec, but lists nothing\n",
		"skip  getDeal: listDeals gave no id to ask about\n",
		"skip  listTrials: a scope is missing (HTTP 400, code 4711)\n        Fix: if you use this read, add the scope zoom_commerce:read:",
		"skip  getTrial: it takes an id from listTrials, which gave no usable reply\n",
		"skip  getContact: not available for the records that were tried",
		"skip  previewOrder: a preview may leave a draft behind\n",
		"skip  getInvoice (Zoom billing): it has a quota of its own\n",
		"ok    getInvoice (Zoom Commerce): the reply matches the spec\n",
	} {
		assert.Contains(t, out, line)
	}
}

func TestAllStopsAtARateLimitAndStillAccountsForEveryRead(t *testing.T) {
	c := newClinic(t)
	c.Inject(sandbox.Fault{Match: "/commerce/orders", Kind: sandbox.RateLimit})
	verdicts := c.verdicts(exit.Failed)

	assert.Len(t, verdicts, len(specReads()))
	assert.Equal(t, "skip", verdicts["zoom-commerce listOrders"])
	assert.Equal(t, "ok", verdicts["zoho-mail getUserStorage"])
	assert.Zero(t, c.count("/commerce/subscriptions"))
}

func TestAllIsBoundedWhenAListNeverEndsAndNoRecordServes(t *testing.T) {
	c := newClinic(t)
	accounts := make([]string, 1000)
	for i := range accounts {
		accounts[i] = fmt.Sprintf(`{"id": "free%d"}`, i)
	}
	c.answer("/v2/accounts", http.StatusOK, `{"next_page_token": "more", "accounts": [`+strings.Join(accounts, ",")+`]}`)
	c.answer("/usage", http.StatusBadRequest, `{"code": 200, "message": "Only available for paid accounts."}`)
	out := c.examine(exit.Failed, "--all")

	assert.Equal(t, maxTries, c.count("/plans/usage"))
	assert.Equal(t, 1, c.count("GET /v2/accounts\n"))
	assert.Contains(t, out, "FAIL  getSubAccount: refused, though its arguments are those that the spec gives")
}

func TestAllFindsRecordsThatTheDefaultFiltersHide(t *testing.T) {
	c := newClinic(t, sandbox.WithClock(time.Now().AddDate(0, -3, 0)))
	c.Advance(time.Since(c.Now()))
	calls := 0
	c.altered["/commerce/subscriptions"] = func(reply *httptest.ResponseRecorder) {
		if calls++; calls == 2 {
			reply.Code = http.StatusBadRequest // the second call, which has duration=custom
			reply.Body.Reset()
			reply.Body.WriteString(`{"code": 300, "message": "Invalid duration."}`)
		}
	}
	verdicts := c.verdicts(exit.Complete)

	assert.Equal(t, "ok", verdicts["zoom-commerce getSubscription"])
	assert.Equal(t, 3, c.count("GET /v2/commerce/subscriptions\n"))
}

func TestWiderQueryHasWhatAllPassesAgreeOnAndTheLatestWindow(t *testing.T) {
	assert.Equal(t, []query{{"payment_status": "All", "page_size": "99", "document_date_start": "2023-03-12", "document_date_end": "2026-03-10"}},
		wider(commerce.OpListBillingDocuments, time.Date(2026, time.March, 10, 0, 0, 0, 0, time.UTC)))
}

func TestIDFromAReplyStaysOneSegmentOfThePath(t *testing.T) {
	c := newClinic(t)
	c.answer("/v2/accounts", http.StatusOK, "\uFEFF"+`{"accounts": {"id": ".."}}`)
	out := c.examine(exit.Failed)

	assert.Contains(t, out, "$.accounts: object where the spec has array")
	assert.Contains(t, out, "FAIL  getPlans: an earlier reply gave no usable id")
	assert.Zero(t, c.count("/plans"))
}

// Every reply gains a customer's data as a field's name, as a map's key and as a status. So does a refusal.
func TestAllShowsNoCustomersDataInAnyFormat(t *testing.T) {
	c := newClinic(t)
	c.addRecords()
	c.private = append(c.private, "vandelay", "Vandelay", "kruger", "art@", "7009988776")
	c.altered[""] = func(reply *httptest.ResponseRecorder) {
		const planted = `{"vandelay": 1, "vandelayImports": {"art@vandelay.example": 1}, "7009988776": [], "kruger": 1, `
		body := strings.ReplaceAll(reply.Body.String(), `{"`, planted+`"`)
		body = regexp.MustCompile(`(status)":"[^"]*"`).ReplaceAllString(body, `$1":"Vandelay is late"`)
		if strings.HasSuffix(c.requests[len(c.requests)-1], "/campaigns") {
			reply.Code, body = http.StatusBadRequest, `{"code": 7009988776, "message": "Kruger Smoothing is locked"}`
		}
		reply.Body.Reset()
		reply.Body.WriteString(body)
		reply.Header().Del("Content-Length")
	}
	for _, format := range formats {
		out := c.examine(exit.Failed, "--all", "--format", format)
		assert.Greater(t, strings.Count(out, withheld), 50)
	}
}

func TestChangedReplyLeadsThroughDriftToTheLineOfTheSpec(t *testing.T) {
	const project = "../../../../.."
	c := newClinic(t)
	c.replace("/versions", `"subscription_versions":[{`, `"subscription_versions":[{"hologram_count":2,`)
	c.replace("/commerce/subscriptions", `"auto_renew":true`, `"auto_renew":"true"`)
	c.replace("/commerce/orders", `"status":"completed"`, `"status":"hibernating"`)
	report, _, _ := strings.Cut(c.examine(exit.Partial, "--all", "--format", "json"), "\npartnerbill: ")
	file := filepath.Join(t.TempDir(), "doctor.json")
	require.NoError(t, os.WriteFile(file, []byte(report), 0o600))

	specgen := exec.CommandContext(t.Context(), "go", "run", "./cmd/specgen", "drift", "--format", "json", file)
	specgen.Dir, specgen.Env = project, goEnvironment
	out, err := specgen.Output()
	failure, ok := errors.AsType[*exec.ExitError](err)
	require.True(t, ok, err)
	require.Contains(t, string(failure.Stderr), "exit status 1")
	var drift struct {
		Findings []struct {
			Name, File string
			Line       int
		}
	}
	require.NoError(t, json.Unmarshal(out, &drift))

	lines := map[string]string{}
	for _, finding := range drift.Findings {
		text, err := os.ReadFile(filepath.Join(project, finding.File))
		require.NoError(t, err)
		key, _, _ := strings.Cut(strings.TrimSpace(strings.Split(string(text), "\n")[finding.Line-1]), ":")
		lines[finding.Name] = filepath.Base(finding.File) + " " + key
	}
	assert.Equal(t, map[string]string{
		"hologram_count": "subscriptions.yaml SubscriptionVersion",
		"auto_renew":     "subscriptions.yaml auto_renew",
		"hibernating":    "orders.yaml OrderStatus",
	}, lines)
}

// goEnvironment is from before a clinic moves the home folder, and with it Go's caches.
var goEnvironment = os.Environ()

func TestOwnAccountReadsOnlyItsUsageFromZoom(t *testing.T) {
	for name, tc := range map[string]struct {
		status int
		body   string
		want   exit.Status
		says   string
	}{
		"paid":     {200, `{"plan_base": {"type": "monthly", "hosts": 2, "usage": 1}}`, exit.Complete, "ok    getPlanUsage: the reply matches"},
		"free":     {400, `{"code": 200, "message": "Only available for paid accounts."}`, exit.Failed, "Fix: use the credentials of a paid account"},
		"no scope": {400, `{"code": 4711, "message": "Invalid access token"}`, exit.Failed, "add the scope billing:read:plan_usage:admin "},
	} {
		t.Run(name, func(t *testing.T) {
			c := newClinic(t)
			c.answer("/accounts/me/plans/usage", tc.status, tc.body)

			assert.Contains(t, c.examine(tc.want, "--own-account"), tc.says)
			assert.Contains(t, c.examine(tc.want, "--own-account", "--all"), "skip  listOrders: --own-account reads only the usage")
			assert.Positive(t, c.count("GET /v2/"))
			assert.Equal(t, c.count("GET /v2/"), c.count("GET /v2/accounts/me/plans/usage"))
		})
	}
}

func TestDoctorSuggestsOwnAccountWhenBothPartnerAPIsAreDenied(t *testing.T) {
	c := newClinic(t, sandbox.WithOwnAccountOnly())

	assert.Contains(t, c.examine(exit.Failed), "use --own-account")
}

func TestUnknownFormatIsWrongUsage(t *testing.T) {
	c := newClinic(t)

	assert.Contains(t, c.examine(exit.Usage, "--format", "csv"), "use text or json")
	assert.Empty(t, c.requests)
}
