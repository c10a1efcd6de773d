package paging_test

import (
	"encoding/json"
	"fmt"
	"iter"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// list is one paged operation, with the names that the vendor documents. Items are told apart by a number.
// Only Zoho is asked for a size: Zoom allows no pages as small as these.
type list struct {
	parameter, items, key string
	all                   func(t *testing.T, v *scripted.Vendor, size int) iter.Seq2[string, error]
}

func keys[Item any](all iter.Seq2[Item, error], key func(Item) string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		all(func(item Item, err error) bool { return yield(key(item), err) })
	}
}

var lists = map[string]list{
	"accounts": {"page_number", "account_list", "account_name", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Accounts.All(t.Context(), commerce.ListAccountsParams{}), func(i commerce.AccountSummary) string { return i.AccountName })
	}},
	"deals": {"page_number", "deal_registrations", "deal_reg_number", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Deals.All(t.Context(), commerce.ListDealsParams{}), func(i commerce.DealSummary) string { return i.DealRegNumber })
	}},
	"trials": {"page_number", "trial_list", "trial_id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Trials.All(t.Context(), commerce.ListTrialsParams{}), func(i commerce.TrialSummary) string { return i.TrialID })
	}},
	"orders": {"page_num", "order_list", "order_reference_id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Orders.All(t.Context(), commerce.ListOrdersParams{}), func(i commerce.OrderSummary) string { return i.OrderReferenceID })
	}},
	"quotes": {"page_num", "quote_list", "quote_reference_id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Quotes.All(t.Context(), commerce.ListQuotesParams{}), func(i commerce.QuoteSummary) string { return i.QuoteReferenceID })
	}},
	"documents": {"next_page_token", "billing_documents", "document_number", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.BillingDocuments.All(t.Context(), commerce.ListBillingDocumentsParams{}), func(i commerce.BillingDocument) string { return i.DocumentNumber })
	}},
	"subscriptions": {"next_page_token", "subscription_list", "subscription_number", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Commerce.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{}), func(i commerce.SubscriptionSummary) string { return i.SubscriptionNumber })
	}},
	"sub accounts": {"next_page_token", "accounts", "id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Billing.SubAccounts.All(t.Context(), billing.ListSubAccountsParams{}), func(i billing.SubAccountSummary) string { return i.ID })
	}},
	"renewals": {"next_page_token", "results", "account_id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{}), func(i billing.Renewal) string { return i.AccountID })
	}},
	"reports": {"next_page_token", "invoice_reports", "id", func(t *testing.T, v *scripted.Vendor, _ int) iter.Seq2[string, error] {
		return keys(v.Zoom(t, scripted.Unpaced).Billing.InvoiceReports.All(t.Context(), billing.ListInvoiceReportsParams{}), func(i billing.InvoiceReport) string { return i.ID })
	}},
	"storage": {"start", "userList", "zuid", func(t *testing.T, v *scripted.Vendor, size int) iter.Seq2[string, error] {
		return keys(v.Zoho(t, scripted.Unpaced).Storage.All(t.Context(), 7, zohomail.ListStorageParams{Limit: size}), func(i zohomail.UserStorage) string { return fmt.Sprint(i.UserID) })
	}},
}

// page has the items from+1 to to, and other members.
func (l list) page(from, to int, members string) scripted.Answer {
	return l.pageOf(upTo(to)[min(from, to):], members)
}

// place returns the index of the first item that r asks for, and the page's counts and token. Zoho's start counts from base.
func (l list) place(r scripted.Request, total, size, base int) (from int, members string) {
	from, _ = strconv.Atoi(strings.TrimPrefix(r.URL.Query().Get(l.parameter), "+/="))
	switch l.parameter {
	case "start":
		return max(from-base, 0), ""
	case "next_page_token":
		if members = fmt.Sprintf(`, "total_records": %d, "document_count": %[1]d`, total); from+size < total {
			members += fmt.Sprintf(`, "next_page_token": "+/=%d"`, from+size)
		}
		return from, members
	}
	return max(from-1, 0) * size, fmt.Sprintf(`, "page_count": %d`, (total+size-1)/size)
}

// serve pages through total items.
func (l list) serve(total, size, base int) scripted.Answer {
	return func(r scripted.Request) (*http.Response, error) {
		from, members := l.place(r, total, size, base)
		return l.page(from, min(from+size, total), members)(r)
	}
}

func upTo(n int) (numbers []string) {
	for i := range n {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	return numbers
}

func drain(all iter.Seq2[string, error]) ([]string, error) {
	return scripted.Collect(all, func(key string) string { return key })
}

func TestEveryListIsWholeAndCanBeLeftEarlyAndRangedAgain(t *testing.T) {
	for name, l := range lists {
		t.Run(name, func(t *testing.T) {
			scripted.Property(t, func(p *rapid.T) {
				total, size := rapid.IntRange(0, 24).Draw(p, "total"), rapid.IntRange(1, 8).Draw(p, "size")
				v := &scripted.Vendor{Unchecked: true, API: l.serve(total, size, rapid.IntRange(0, 1).Draw(p, "base"))}
				all := l.all(t, v, size)
				require.Empty(p, v.Calls, "nothing is fetched before the range")
				for _, err := range all {
					require.NoError(p, err)
					break
				}
				require.Len(p, v.Calls, 1, "no page is fetched ahead")
				for range 2 {
					got, err := drain(all)
					require.NoError(p, err)
					require.Equal(p, upTo(total), got)
				}
			})
		})
	}
}

func TestFaultOnALaterPageIsTheLastThingYielded(t *testing.T) {
	for name, l := range lists {
		t.Run(name, func(t *testing.T) {
			scripted.Property(t, func(p *rapid.T) {
				size, good := rapid.IntRange(1, 5).Draw(p, "size"), rapid.IntRange(1, 3).Draw(p, "good pages")
				fault := rapid.SampledFrom([]string{"refused", "refused under 200", "gateway", "empty", "stuck"}).Draw(p, "fault")
				var last *url.URL
				v := &scripted.Vendor{Unchecked: true, API: func(r scripted.Request) (*http.Response, error) {
					if r.N <= good {
						last = r.URL
					}
					r.Request = r.Clone(r.Context())
					if r.URL = last; r.N <= good || fault == "stuck" {
						return l.serve(99, size, 0)(r)
					}
					return map[string]scripted.Answer{
						"refused": scripted.Reply(404, ""), "refused under 200": scripted.OK(`{"code": 404, "status": {"code": 404}}`), "gateway": scripted.OK("<html>"), "empty": scripted.OK(""),
					}[fault](r)
				}}
				var got []string
				var errs []error
				for key, err := range l.all(t, v, size) {
					require.Empty(p, errs)
					if err != nil {
						errs = append(errs, err)
					} else {
						got = append(got, key)
					}
				}
				require.Len(p, errs, 1)
				require.Equal(p, upTo(size*good), got)
			})
		})
	}
}

func TestListThatFallsShortOrGoesRoundFails(t *testing.T) {
	orders, renewals, subscriptions := lists["orders"], lists["renewals"], lists["subscriptions"]
	for says, c := range map[string]struct {
		list
		answer scripted.Answer
	}{
		"it ended after 2 of 5 records": {renewals, renewals.page(0, 2, `, "total_records": 5`)},
		"page 2 of 3 is empty":          {orders, scripted.InTurn(orders.page(0, 2, `, "page_count": 3`), orders.page(0, 0, ""))},
		"the same page again":           {orders, orders.page(0, 2, "")},
		"an item has no zuid":           {lists["storage"], scripted.OK(`{"data": {"userList": [{"mailBox": true}]}}`)},
		"a page token that it had sent before": {subscriptions, func(r scripted.Request) (*http.Response, error) {
			return subscriptions.page(r.N-1, r.N, fmt.Sprintf(`, "next_page_token": "%d"`, r.N%2))(r)
		}},
		"100 empty pages in a row": {subscriptions, func(r scripted.Request) (*http.Response, error) {
			return subscriptions.page(0, 0, fmt.Sprintf(`, "next_page_token": "%d"`, r.N))(r)
		}},
	} {
		_, err := drain(c.all(t, &scripted.Vendor{Unchecked: true, API: c.answer}, 2))
		assert.ErrorIs(t, err, api.ErrBadResponse)
		assert.ErrorContains(t, err, says)
	}
}

func TestListGoesOnPastAnEmptyPageOrWithoutAPageCount(t *testing.T) {
	orders, subscriptions := lists["orders"], lists["subscriptions"]
	for _, all := range []iter.Seq2[string, error]{
		orders.all(t, &scripted.Vendor{Unchecked: true, API: scripted.InTurn(orders.page(0, 2, ""), orders.page(2, 3, ""), orders.page(0, 0, ""))}, 2),
		subscriptions.all(t, &scripted.Vendor{Unchecked: true, API: scripted.InTurn(subscriptions.page(0, 0, `, "next_page_token": "b"`), subscriptions.page(0, 3, ""))}, 2),
	} {
		got, err := drain(all)
		require.NoError(t, err)
		assert.Equal(t, upTo(3), got)
	}
}

func TestListIsWholeWhenZohoGivesSmallerPagesThanItWasAskedFor(t *testing.T) {
	storage := lists["storage"]
	got, err := drain(storage.all(t, &scripted.Vendor{Unchecked: true, API: storage.serve(7, 2, 0)}, 5))
	require.NoError(t, err)
	assert.Equal(t, upTo(7), got)
}

func TestExpiredPageTokenIsAnError(t *testing.T) {
	l := lists["renewals"]
	got, err := drain(l.all(t, &scripted.Vendor{Unchecked: true, API: scripted.InTurn(l.serve(5, 2, 0), scripted.Reply(400, `{"code": 300}`))}, 2))
	assert.Equal(t, upTo(2), got)
	assert.ErrorIs(t, err, billing.ErrListRenewalsBadPageToken)
}

func TestListStartsAtThePageThatIsAskedFor(t *testing.T) {
	client := (&scripted.Vendor{Unchecked: true, API: lists["orders"].serve(5, 2, 0)}).Zoom(t, scripted.Unpaced)
	got, err := scripted.Collect(client.Commerce.Orders.All(t.Context(), commerce.ListOrdersParams{PageNumber: 2}),
		func(o commerce.OrderSummary) string { return o.OrderReferenceID })
	require.NoError(t, err)
	assert.Equal(t, upTo(5)[2:], got)

	client = (&scripted.Vendor{Unchecked: true, API: lists["renewals"].serve(5, 2, 0)}).Zoom(t, scripted.Unpaced)
	got, err = scripted.Collect(client.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{NextPageToken: "2"}),
		func(r billing.Renewal) string { return r.AccountID })
	require.NoError(t, err, "the total counts the pages that were skipped")
	assert.Equal(t, upTo(5)[2:], got)
}

func TestListAddsNoFilterOfItsOwn(t *testing.T) {
	for name, l := range lists {
		v := &scripted.Vendor{Unchecked: true, API: l.page(0, 0, "")}
		require.NoError(t, scripted.ErrOf(drain(l.all(t, v, 0))))
		assert.Empty(t, v.Calls[0].URL.RawQuery, name)
	}
}

// pageOf has the given items, and other members.
func (l list) pageOf(numbers []string, members string) scripted.Answer {
	var items []string
	for _, n := range numbers {
		items = append(items, fmt.Sprintf(`{%q: %q}`, l.key, n))
	}
	body := fmt.Sprintf(`{%q: [%s]%s}`, l.items, strings.Join(items, ","), members)
	if l.parameter == "start" {
		body = `{"status": {"code": 200}, "data": ` + body + `}`
	}
	return scripted.OK(body)
}

// shuffled serves a list in which each run of ties records is ordered anew for each page.
func (l list) shuffled(total, size, ties int, random *rand.Rand) scripted.Answer {
	return func(r scripted.Request) (*http.Response, error) {
		order := upTo(total)
		for run := range slices.Chunk(order, ties) {
			random.Shuffle(len(run), func(i, j int) { run[i], run[j] = run[j], run[i] })
		}
		from, members := l.place(r, total, size, 0)
		return l.pageOf(order[min(from, total):min(from+size, total)], members)(r)
	}
}

func TestListWhoseTiesAreOrderedAnewIsWholeOrFails(t *testing.T) {
	for name, l := range lists {
		if l.parameter == "start" { // a last page of repeats is how Zoho's list may end
			continue
		}
		whole := 0
		for seed := range uint64(60) {
			random := rand.New(rand.NewPCG(seed, 1))
			total, size, ties := 1+random.IntN(24), 2+random.IntN(7), 2+random.IntN(4)
			got, err := drain(l.all(t, &scripted.Vendor{Unchecked: true, API: l.shuffled(total, size, ties, random)}, size))
			if assert.Len(t, slices.Compact(slices.Sorted(slices.Values(got))), len(got), "a record came twice"); err != nil {
				assert.ErrorIs(t, err, api.ErrBadResponse)
				continue
			}
			whole++
			assert.ElementsMatch(t, upTo(total), got, "%s, seed %d", name, seed)
		}
		assert.Greater(t, whole, 55, "%s: reading again seldom fails", name)
	}
}

func TestPagesThatAlwaysOverlapFailUnlessTheTotalIsReached(t *testing.T) {
	for name, c := range map[string]struct {
		list, first, last string
		fails             bool
	}{
		"a count of 4":       {"documents", `, "document_count": 4, "next_page_token": "b"`, `, "document_count": 4`, true},
		"a count of 3":       {"documents", `, "document_count": 3, "next_page_token": "b"`, `, "document_count": 3`, false},
		"a count of a page":  {"documents", `, "document_count": 2, "next_page_token": "b"`, `, "document_count": 2`, true},
		"records without id": {"renewals", `, "total_records": 4, "next_page_token": "b"`, `, "total_records": 4`, true},
		"no count":           {"subscriptions", `, "next_page_token": "b"`, "", true},
		"a count of pages":   {"orders", `, "page_count": 2`, `, "page_count": 2`, true},
	} {
		l := lists[c.list]
		got, err := drain(l.all(t, &scripted.Vendor{Unchecked: true, API: func(r scripted.Request) (*http.Response, error) {
			return []scripted.Answer{l.pageOf([]string{"2", "4"}, c.last), l.pageOf([]string{"1", "2"}, c.first)}[r.N%2](r)
		}}, 2))
		assert.Equal(t, []string{"1", "2", "4"}, got, name)
		if c.fails {
			assert.ErrorContains(t, err, "only 3 distinct records of 4", name)
		} else {
			assert.NoError(t, err, name)
		}
	}
}

func TestRecordThatArrivesDuringTheReadingIsFoundByASecond(t *testing.T) {
	l := lists["orders"]
	page := func(numbers ...string) scripted.Answer { return l.pageOf(numbers, `, "page_count": 2`) }
	v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(page("1", "2"), page("2", "3"), page("9", "1"), page("2", "3"))}
	got, err := drain(l.all(t, v, 2))
	require.NoError(t, err)
	assert.Equal(t, []string{"1", "2", "3", "9"}, got)
	assert.Len(t, v.Calls, 4)
}

func TestVendorThatIgnoresThePageAndShufflesEndsInAnError(t *testing.T) {
	for name, l := range lists {
		v := &scripted.Vendor{Unchecked: true, API: func(r scripted.Request) (*http.Response, error) {
			require.Less(t, r.N, 10, name)
			order := upTo(3)
			return l.pageOf(slices.Concat(order[r.N%3:], order[:r.N%3]), fmt.Sprintf(`, "next_page_token": "%d"`, r.N))(r)
		}}
		got, err := drain(l.all(t, v, 3))
		assert.ErrorContains(t, err, "add nothing", name)
		assert.ElementsMatch(t, upTo(3), got, name)
	}
}

func TestOverlapInAListTooLongToRememberFailsAndRepeatsNoRecord(t *testing.T) {
	l := lists["orders"]
	v := &scripted.Vendor{Unchecked: true, API: func(r scripted.Request) (*http.Response, error) {
		from := (r.N - 1) * 2999
		return l.page(from, from+3000, `, "page_count": 6`)(r)
	}}
	got, err := drain(l.all(t, v, 0))
	assert.ErrorContains(t, err, "pages overlap")
	assert.Len(t, got, 5*2999+3000)
	assert.Len(t, v.Calls, 6)
}

func TestCapturedItemsAreThoseYieldedAsTheVendorWroteThem(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(
		scripted.OK(`{"total_records": 3, "next_page_token": "b", "accounts": [{"id": "a", "new": 1.50}, null, "", {"id": "b"}]}`),
		scripted.OK(`{"total_records": 3, "next_page_token": "c", "accounts": [{"id": "b"}]}`),
		scripted.OK(`{"total_records": 3, "accounts": {"id": "c"}}`),
	)}
	var items []json.RawMessage
	for account, err := range v.Zoom(t, scripted.Unpaced).Billing.SubAccounts.All(t.Context(), billing.ListSubAccountsParams{}, api.CaptureItems(&items)) {
		require.NoError(t, err)
		assert.Contains(t, string(items[len(items)-1]), strconv.Quote(account.ID))
	}
	assert.Equal(t, []json.RawMessage{[]byte(`{"id": "a", "new": 1.50}`), []byte(`{"id": "b"}`), []byte(`{"id": "c"}`)}, items)
}
