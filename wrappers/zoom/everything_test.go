package zoom_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"net/http"
	"net/url"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// listServer answers a list's queries as a test's function says. Its clock is far ahead of the client's.
type listServer struct {
	answer  func(url.Values) (status int, body string)
	queries []url.Values
}

func (s *listServer) client(tb testing.TB) *zoom.Client {
	tb.Helper()
	zc, err := zoom.New(zoom.StaticToken("t"), scripted.Unpaced, scripted.Through(func(r *http.Request) (*http.Response, error) {
		s.queries = append(s.queries, r.URL.Query())
		status, body := s.answer(r.URL.Query())
		return scripted.Response(r, status, body, "Date", "Mon, 01 Jun 2054 09:00:00 GMT"), nil
	}))
	require.NoError(tb, err)
	return zc
}

const refusedQuery = `{"code":5003,"message":"Not so."}`

func pageOf(key string, rows []string) (int, string) {
	return http.StatusOK, `{"` + key + `":[` + strings.Join(rows, ",") + `]}`
}

// drain returns the ids of a list, and its error, which must come last.
func drain[Item any](t *testing.T, list iter.Seq2[Item, error], id func(Item) string) (ids []string, failure error) {
	t.Helper()
	for item, err := range list {
		require.NoError(t, failure, "something came after the error")
		if failure = err; err == nil {
			ids = append(ids, id(item))
		}
	}
	return ids, failure
}

// subscriptionsReading is one way in which Zoom may read the subscriptions' filters.
type subscriptionsReading struct{ ignoresLoneStart, endHidesEvergreen, needsCustom, refusesCustom bool }

var everySubscription = []string{"old", "new", "evergreen", "future", "cancelled", "expired"}

func (z subscriptionsReading) answer(q url.Values) (int, string) {
	start, end := q.Get("start"), q.Get("end")
	if z.refusesCustom && q.Has("duration") && start != "" {
		return http.StatusBadRequest, refusedQuery
	}
	if start == "" || z.ignoresLoneStart && end == "" || z.needsCustom && q.Get("duration") != "custom" {
		start, end = "2054-05-01", ""
	}
	var rows []string
	for _, s := range []struct{ number, status, start, end string }{
		{"old", "active", "2012-01-01", "2055-01-01"}, {"new", "active", "2054-05-20", "2055-05-20"},
		{"evergreen", "active", "2015-01-01", ""}, {"future", "pending_activation", "2056-01-01", "2059-01-01"},
		{"cancelled", "cancelled", "2020-01-01", "2021-01-01"}, {"expired", "expired", "2011-01-01", "2012-01-01"},
	} {
		hidden := end != "" && (s.end > end || s.end == "" && z.endHidesEvergreen)
		if s.status == cmp.Or(q.Get("status"), "active") && s.start >= start && !hidden {
			rows = append(rows, `{"subscription_number":"`+s.number+`"}`)
		}
	}
	return pageOf("subscription_list", rows)
}

func (s *listServer) subscriptions(t *testing.T, params commerce.ListSubscriptionsParams) ([]string, error) {
	t.Helper()
	list := s.client(t).Commerce.Subscriptions.Everything(t.Context(), params)
	return drain(t, list, func(s commerce.SubscriptionSummary) string { return s.SubscriptionNumber })
}

func TestEverythingFindsEachSubscriptionOnceHoweverZoomReadsTheFilters(t *testing.T) {
	for _, dates := range []subscriptionsReading{{}, {ignoresLoneStart: true}, {endHidesEvergreen: true}} {
		for _, duration := range [][2]bool{{}, {true, false}, {false, true}} {
			reading := dates
			reading.needsCustom, reading.refusesCustom = duration[0], duration[1]
			got, err := (&listServer{answer: reading.answer}).subscriptions(t, commerce.ListSubscriptionsParams{})
			require.NoError(t, err, "%+v", reading)
			assert.ElementsMatch(t, everySubscription, got, "%+v", reading)
		}
	}
}

func TestEverythingKeepsTheFiltersThatAreSet(t *testing.T) {
	for want, params := range map[string]commerce.ListSubscriptionsParams{
		"duration=custom&end=2030-01-01&page_size=20&start=2010-01-01&status=expired": {Status: "expired", End: wire.NewDate(2030, 1, 1), PageSize: 20},
		"duration=last90Days&end_customer_name=A+B&page_size=99&status=active":        {Status: "active", Duration: "last90Days", EndCustomerName: "A B"},
	} {
		s := &listServer{answer: subscriptionsReading{}.answer}
		_, err := s.subscriptions(t, params)
		require.NoError(t, err)
		require.Len(t, s.queries, 1)
		assert.Equal(t, want, s.queries[0].Encode())
	}
}

func TestFailedPassIsAnErrorAfterTheOtherPassesRecords(t *testing.T) {
	for status, class := range map[int]error{400: api.ErrInvalid, 500: api.ErrServer, 200: api.ErrBadResponse} {
		synctest.Test(t, func(t *testing.T) {
			s := &listServer{answer: func(q url.Values) (int, string) {
				if q.Get("status") == "pending_activation" {
					return status, "<html>"
				}
				return subscriptionsReading{}.answer(q)
			}}
			got, err := s.subscriptions(t, commerce.ListSubscriptionsParams{})
			assert.ElementsMatch(t, []string{"old", "new", "evergreen", "cancelled", "expired"}, got)
			require.ErrorIs(t, err, api.ErrIncomplete)
			require.ErrorIs(t, err, class)
			assert.ErrorContains(t, err, "status=pending_activation")
		})
	}
}

func TestListThatCannotBeReadAtAllFailsSoonAndPlainly(t *testing.T) {
	for _, c := range []struct {
		status, requests int
		class            error
	}{{403, 1, api.ErrForbidden}, {503, 4 * 4, api.ErrServer}, {400, 8 * 2, api.ErrInvalid}} {
		synctest.Test(t, func(t *testing.T) {
			s := &listServer{answer: func(url.Values) (int, string) { return c.status, `{"message":"No."}` }}
			_, err := s.subscriptions(t, commerce.ListSubscriptionsParams{})
			require.ErrorIs(t, err, c.class)
			require.NotErrorIs(t, err, api.ErrIncomplete)
			assert.Len(t, s.queries, c.requests)
		})
	}
}

func TestEverythingStopsWhenTheCallerDoes(t *testing.T) {
	s := &listServer{answer: subscriptionsReading{}.answer}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reply api.Response
	list := s.client(t).Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{}, api.CaptureResponse(&reply))
	for _, err := range list {
		require.NoError(t, err)
		break
	}
	assert.Len(t, s.queries, 1)
	assert.Contains(t, string(reply.Body), "future")

	got, err := drain(t, list, func(s commerce.SubscriptionSummary) string { cancel(); return s.SubscriptionNumber })
	assert.Equal(t, []string{"future"}, got, "a second range starts afresh")
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, err, api.ErrIncomplete)
}

func TestEverythingRefusesToStartInTheMiddle(t *testing.T) {
	s := &listServer{answer: subscriptionsReading{}.answer}
	_, err := s.subscriptions(t, commerce.ListSubscriptionsParams{NextPageToken: "abc"})
	require.ErrorIs(t, err, api.ErrInvalid)
	require.ErrorContains(t, err, "next_page_token")
	assert.Empty(t, s.queries)
}

func TestRecordsWithoutAnIDAreNeitherLostNorRepeated(t *testing.T) {
	s := &listServer{answer: func(url.Values) (int, string) {
		return pageOf("subscription_list", []string{`{"order_number":"a"}`, `{"order_number":"a"}`, `{"order_number":"b"}`})
	}}
	list := s.client(t).Commerce.Subscriptions.Everything(t.Context(), commerce.ListSubscriptionsParams{})
	got, err := drain(t, list, func(s commerce.SubscriptionSummary) string { return s.OrderNumber })
	require.NoError(t, err)
	assert.Equal(t, []string{"a", "a", "b"}, got)
}

// dailyMemos has a credit memo for every day, named after it. It takes a range's first and last day as outside if open is set.
func dailyMemos(open bool) func(url.Values) (int, string) {
	return func(q url.Values) (int, string) {
		from, _ := time.Parse(time.DateOnly, q.Get("document_date_start"))
		to, _ := time.Parse(time.DateOnly, q.Get("document_date_end"))
		if to.After(from.AddDate(0, 0, 3*365-1)) {
			return http.StatusBadRequest, refusedQuery
		}
		if open {
			to = to.AddDate(0, 0, -1)
			from = from.AddDate(0, 0, 1)
		}
		var rows []string
		for day := from; !day.After(to) && q.Get("document_type") == "credit_memo" && q.Get("payment_status") == "All"; day = day.AddDate(0, 0, 1) {
			rows = append(rows, `{"document_number":"`+day.Format(time.DateOnly)+`"}`)
		}
		return pageOf("billing_documents", rows)
	}
}

func TestMemoWithAnInvoicesNumberIsAnotherDocument(t *testing.T) {
	s := &listServer{answer: func(q url.Values) (int, string) {
		return pageOf("billing_documents", []string{`{"document_number": "1", "document_type": "` + q.Get("document_type") + `"}`})
	}}
	list := s.client(t).Commerce.BillingDocuments.Everything(t.Context(), commerce.ListBillingDocumentsParams{})

	types, err := drain(t, list, func(d commerce.BillingDocument) string { return string(d.DocumentType) })

	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"invoice", "credit_memo", "debit_memo"}, types)
}

func TestWindowsLeaveNoGapAndKeepToTheRange(t *testing.T) {
	for name, c := range map[string]struct {
		open                  bool
		from, to, first, last string
	}{
		"a long range":          {false, "2016-02-29", "2026-03-01", "2016-02-29", "2026-03-01"},
		"ends that are outside": {true, "2016-02-29", "2026-03-01", "2016-03-01", "2026-02-28"},
		"one day":               {false, "2026-03-01", "2026-03-01", "2026-03-01", "2026-03-01"},
		"only an end":           {false, "", "2014-01-01", "2010-01-01", "2014-01-01"},
		"only a start":          {false, "2053-01-01", "", "2053-01-01", "2064-12-22"}, // by the server's clock
	} {
		t.Run(name, func(t *testing.T) {
			params := commerce.ListBillingDocumentsParams{DocumentDateStart: wire.DateFromText(c.from), DocumentDateEnd: wire.DateFromText(c.to)}
			list := (&listServer{answer: dailyMemos(c.open)}).client(t).Commerce.BillingDocuments.Everything(t.Context(), params)
			got, err := drain(t, list, func(d commerce.BillingDocument) string { return d.DocumentNumber })
			require.NoError(t, err)
			day, _ := time.Parse(time.DateOnly, c.first)
			for i, number := range got {
				require.Equal(t, day.AddDate(0, 0, i).Format(time.DateOnly), number)
			}
			assert.Equal(t, c.last, got[len(got)-1])
		})
	}
}

func TestOrdersGoByCreationOnlyWhenNoDateIsSet(t *testing.T) {
	for want, params := range map[string]commerce.ListOrdersParams{
		"createdDate": {}, "updatedDate": {DateFilter: commerce.DateFilterUpdated}, "": {From: wire.NewDate(2050, 1, 1)},
	} {
		s := &listServer{answer: func(url.Values) (int, string) { return pageOf("order_list", nil) }}
		_, err := drain(t, s.client(t).Commerce.Orders.Everything(t.Context(), params), func(commerce.OrderSummary) string { return "" })
		require.NoError(t, err)
		for i, q := range s.queries {
			assert.Equal(t, []string{want, []string{"sale", "trial"}[i%2]}, []string{q.Get("date_filter_option"), q.Get("order_type")})
		}
	}
}

// BenchmarkEverythingMemory reports the heap that a walk holds for each record, at the end of lists whose records take 1 kB each.
func BenchmarkEverythingMemory(b *testing.B) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for _, records := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(records), func(b *testing.B) {
			s := &listServer{}
			s.answer = func(q url.Values) (int, string) {
				s.queries = nil
				at, _ := strconv.Atoi(q.Get("next_page_token"))
				var page commerce.SubscriptionPage
				for i := at; i < at+100; i++ {
					page.Subscriptions = append(page.Subscriptions,
						commerce.SubscriptionSummary{SubscriptionNumber: fmt.Sprintf("A-S%08d", i), SoldToEmail: strings.Repeat("x", 1000)})
				}
				if at+100 < records {
					page.NextPageToken = strconv.Itoa(at + 100)
				}
				body, err := json.Marshal(page)
				require.NoError(b, err)
				return http.StatusOK, string(body)
			}
			list := s.client(b).Commerce.Subscriptions.Everything(b.Context(), commerce.ListSubscriptionsParams{Status: "active"})
			for b.Loop() {
				before, count := heap(), 0
				for _, err := range list {
					require.NoError(b, err)
					if count++; count == records {
						b.ReportMetric((heap()-before)/float64(records), "B/record")
					}
				}
				require.Equal(b, records, count)
			}
		})
	}
}
