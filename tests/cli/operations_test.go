//go:build integration

package cli

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/sandbox"
)

// send is do with a body, which a jq filter makes from the command's own example.
func (s *shell) send(command, filter string, args ...string) string {
	s.t.Helper()
	body, _ := s.env.run(s.t, 0, append(strings.Fields(command), "--example", "--jq", filter)...)
	return s.do(command, append(args, "--body", writeFile(s.t, body))...)
}

func (s *shell) day(offset int) string { return s.Now().AddDate(0, 0, offset).Format(time.DateOnly) }

func TestEveryOperationSucceedsThroughTheBinary(t *testing.T) {
	t.Parallel()
	s := newShell(t, sandbox.Empty(), sandbox.WithClock(time.Date(2026, time.March, 2, 9, 0, 0, 0, time.UTC)))
	customer := s.openAccount()
	s.negotiate(customer)
	s.order(customer)
	s.serveSubAccount()
	s.serveZohoCustomer()

	for _, call := range calls.All() {
		if name := strings.TrimPrefix(call.Name, "Zoom."); !s.ran[letters(name)] {
			s.callExample(call, name)
		}
	}
}

// callExample runs an operation that is in no journey, which only one that the sandbox has no behaviour for may be.
func (s *shell) callExample(call calls.Call, name string) {
	kebab := func(name string) string {
		return strings.ToLower(regexp.MustCompile(`([a-z])([A-Z])`).ReplaceAllString(name, "$1-$2"))
	}
	args := append(strings.Split(kebab(name), "."), "--debug")
	for _, id := range regexp.MustCompile(`\{(\w+)\}`).FindAllStringSubmatch(call.Operation.Path, -1) {
		args = append(args, fmt.Sprint(call.Params[id[1]]))
	}
	for parameter, value := range call.Params {
		if !strings.Contains(call.Operation.Path, "{"+parameter+"}") {
			args = append(args, fmt.Sprintf("--%s=%v", strings.ReplaceAll(kebab(parameter), "_", "-"), value))
		}
	}
	if call.Body != nil {
		args = append(args, "--body", writeFile(s.t, string(call.Body)))
	}
	if call.Operation.Write {
		args = append(args, "--yes")
	}
	_, traffic := s.env.run(s.t, 0, args...)
	assert.Contains(s.t, strings.ToLower(traffic), strings.ToLower(sandbox.ExampleHeader), "%s is in no journey", call.Name)
}

type buyer struct{ account, contact string }

func (s *shell) openAccount() buyer {
	reference := s.send("commerce accounts create", ".", "--yes", "--jq", ".create_reference_id")
	account := s.do("commerce accounts wait", reference, "--jq", ".crm_account_number")
	s.send("commerce accounts add-contacts", ".", account, "--yes")
	ids := strings.Fields(s.do("commerce accounts get", account, "--jq", ".contacts[].contact_crm_number"))
	require.Len(s.t, ids, 2)
	assert.Equal(s.t, account, s.do("commerce accounts list", "--jq", ".[].crm_account_number"))
	return buyer{account, ids[0]}
}

// subscription is a filter that makes the example of an order or a quote start a subscription for the buyer.
func (b buyer) subscription() string {
	return fmt.Sprintf(`{header: (.header | del(.deal_reg_number)), create_subscriptions: [{end_customer_crm_account_number: %q, sold_to_crm_contact_number: %q,
		currency: "USD", initial_term: {term_type: "TERMED", term_period: 12}, add_offers: %s}]}`, b.account, b.contact, offers(10))
}

func offers(quantity int) string {
	return fmt.Sprintf(`[{offer_price_list_id: %q, quantity: %d}]`, sandbox.PriceListPro, quantity)
}

func (s *shell) negotiate(b buyer) {
	assert.Equal(s.t, "1", s.do("commerce campaigns list", "--end-customer-crm-account-number", b.account,
		"--campaign-member-crm-contact-number", b.contact, "--product-groups", "Zoom Workplace", "--jq", ".campaigns | length"))
	deal := s.send("commerce deals create",
		fmt.Sprintf(`.end_customer_crm_account_number = %q | .end_customer_contact_crm_number = %q | .sales_rep_contact_crm_number = %q`+
			` | .estimated_close_date = %q`, b.account, b.contact, sandbox.SalesRep, s.day(30)), "--yes", "--jq", ".deal_reg_number")
	require.NoError(s.t, s.Return(deal, "The estimate is too low."))
	s.send("commerce deals update", "{estimated_mrr: 1234567.89}", deal, "--yes")
	require.NoError(s.t, s.Approve(deal))
	s.do("commerce deals wait", deal)
	assert.Contains(s.t, s.do("commerce deals get", deal), "1234567.89")
	assert.Contains(s.t, s.do("commerce deals list"), deal)

	s.send("commerce quotes preview", b.subscription())
	quote := s.send("commerce quotes create", b.subscription(), "--yes", "--jq", ".quote_reference_id")
	require.NoError(s.t, s.Return(quote, "Twelve, please."))
	s.send("commerce quotes update", fmt.Sprintf(`{header: {quote_date: %q}, create_subscriptions: [
		{currency: "USD", initial_term: {term_type: "TERMED", term_period: 12}, add_offers: %s}]}`, s.day(0), offers(12)), quote, "--yes")
	require.NoError(s.t, s.Approve(quote))
	s.do("commerce quotes wait", quote)
	assert.Contains(s.t, s.do("commerce quotes list", "--everything"), quote)

	attach := func(content string) string {
		id := s.do("commerce files upload", "--associated-object-type", "Quote", "--associated-reference-id", quote,
			"--file", writeNamed(s.t, "signed.pdf", content), "--yes", "--jq", ".document_reference_id")
		assert.Equal(s.t, content, s.do("commerce files download", id))
		return id
	}
	documents := fmt.Sprintf(`.documents[0].document_reference_id = %q | .documents[1].document_reference_id = %q`, attach("%PDF-1"), attach("%PDF-2"))
	assert.Equal(s.t, "2", s.do("commerce files list", quote, "--jq", "length"))
	s.send("commerce quotes fulfill", documents, quote, "--yes")
	assert.Equal(s.t, "completed", s.do("commerce quotes get", quote, "--jq", ".header.status | ascii_downcase"))
}

func (s *shell) order(b buyer) {
	offer := s.send("commerce catalog search", ".", "--jq", ".offers[0].offer_id")
	assert.Contains(s.t, s.do("commerce catalog get-offer", offer), offer)
	assert.Contains(s.t, s.do("commerce catalog download-pricebook", "--currency", "USD"), sandbox.PriceListPro)
	s.send("commerce catalog validate", fmt.Sprintf(".validation_request.add_ons[0].price_list_id = %q", sandbox.PriceListLargeMeeting))

	assert.Contains(s.t, s.send("commerce orders preview", b.subscription()), "1440.00")
	order := s.send("commerce orders create", b.subscription(), "--yes", "--jq", ".order_reference_id")
	number := s.do("commerce orders wait", order, "--jq", ".create_subscription[0].subscription_number")
	assert.Contains(s.t, s.do("commerce orders get", order), "PO-7741")
	assert.Equal(s.t, order, s.do("commerce orders list", "--po-number", "PO-7741", "--jq", ".[].order_reference_id"))
	assert.Contains(s.t, s.do("commerce subscriptions list", "--everything"), number)
	assert.Contains(s.t, s.do("commerce subscriptions get", number), number)
	s.do("commerce subscriptions versions", number)

	invoice := s.do("commerce billing-documents list", "--everything", "--jq", ".[0].document_number")
	assert.Contains(s.t, s.do("commerce invoices get", invoice), invoice)
	assert.Contains(s.t, s.do("commerce billing-documents download", invoice), invoice)

	trier := s.AddCustomer(sandbox.Customer{Name: "Quay Optics"})
	s.send("commerce orders create", buyer{account: trier.CRMAccountNumber, contact: trier.CRMContactNumber}.subscription()+
		` | .header.order_type = "trial" | .header.po_number = "T-1"`, "--yes")
	s.do("commerce trials get", s.do("commerce trials list", "--jq", ".[0].subscription_owner.zoom_account_number"))
}

func (s *shell) serveSubAccount() {
	id := s.send("billing sub-accounts create", ".", "--yes", "--jq", ".id")
	s.send("billing sub-accounts update-options", ".", id, "--yes")
	assert.Contains(s.t, s.do("billing sub-accounts get", id), "192.0.2.40")
	assert.Contains(s.t, s.do("billing sub-accounts list"), id)

	s.send("billing plans subscribe", `{contact, plan_base: {type: "monthly", hosts: 6}}`, id, "--yes")
	s.send("billing contacts update", ".", id, "--yes")
	assert.Equal(s.t, "Suite 4", s.do("billing contacts get", id, "--jq", ".apt"))
	s.send("billing plans update-base", `.type = "monthly"`, id, "--yes", "--multipart")
	s.send("billing plans add-addon", ".", id, "--yes")
	s.send("billing plans update-addon", ".", id, "--yes")
	assert.Equal(s.t, "8", s.do("billing plans get", id, "--jq", ".plan_base.hosts"))
	assert.Equal(s.t, "3", s.do("billing plans usage", id, "--jq", ".plan_webinar[0].hosts"))
	assert.Contains(s.t, s.do("billing renewals list", "--everything"), id)

	invoice := s.do("billing invoices list", id, "--from", s.day(-1), "--to", s.day(1), "--jq", ".invoices[0].id")
	assert.Contains(s.t, s.do("billing invoices get", id, invoice), invoice)
	saved := filepath.Join(s.t.TempDir(), "invoice.pdf")
	s.do("billing invoices download", invoice, "--output", saved)
	assert.FileExists(s.t, saved)

	report := s.send("billing invoice-reports create",
		fmt.Sprintf("{account_ids: [%q], start_date: %q, end_date: %q}", id, s.day(-7), s.day(0)), "--yes", "--jq", ".id")
	s.do("billing invoice-reports wait", report)
	s.do("billing invoice-reports get", report)
	assert.Contains(s.t, s.do("billing invoice-reports list"), report)
	assert.NotEmpty(s.t, s.do("billing invoice-reports download", report))
	s.do("billing invoice-reports delete", report, "--yes")

	s.send("billing plans cancel-addon", ".", id, "--yes")
	s.send("billing plans cancel-base", ".", id, "--yes")
	s.Advance(32 * 24 * time.Hour)
	s.do("billing sub-accounts disassociate", id, "--yes")

	caller := s.AddCustomer(sandbox.Customer{Name: "Pier Calls", Plans: []sandbox.Plan{
		{Key: "plan_base", Type: "yearly", Bought: 6}, {Key: "plan_phone", Type: "phone_calling_aunz_monthly_metered", Bought: 4},
	}})
	assert.Equal(s.t, "4", s.do("billing plans phone", caller.SubAccountID, "--jq", ".calling_plans[0].subscribed"))
}

func (s *shell) serveZohoCustomer() {
	s.AddCustomer(sandbox.Customer{Name: "Own", Zoho: &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Premium", Bought: 3, Used: 2}}}})
	s.do("zoho organizations current")
	zoid := s.send("zoho organizations create", ".", "--yes", "--jq", ".data.zoid")
	assert.Contains(s.t, s.do("zoho organizations list-customers"), zoid)
	assert.Contains(s.t, s.do("zoho organizations get", zoid), "Corner Bakery")
	s.do("zoho subscriptions get", zoid)
	zuid := s.do("zoho storage list", zoid, "--jq", ".[0].zuid")
	s.send("zoho storage update", `{mode: "updateBaseStorage", planType: "mailPremium"}`, zoid, zuid, "--yes")
	assert.Contains(s.t, s.do("zoho storage get", zoid, zuid), zuid)
}
