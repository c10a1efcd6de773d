package pipeline_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestReadBacksOffAndThenGivesUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.Reply(503, "")}
		assert.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t)), api.ErrServer)
		require.Len(t, v.Calls, 4)
		for i, least := range []time.Duration{200 * time.Millisecond, 400 * time.Millisecond, 800 * time.Millisecond} {
			from := v.Calls[i].At
			assert.WithinRange(t, v.Calls[i+1].At, from.Add(least), from.Add(least*5/4))
		}
	})
}

func TestCancellationIsNotRetried(t *testing.T) {
	for name, call := range map[string]scripted.ZoomCall{"read": scripted.Read, "write": scripted.Remove} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.Hang}
			client := v.Zoom(t)
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(time.Second, cancel)
			err := call(ctx, client)
			assert.ErrorIs(t, err, context.Canceled)
			assert.Equal(t, name == "write", scripted.IsUnknown(err))

			err = call(ctx, client)
			assert.ErrorIs(t, err, context.Canceled)
			assert.False(t, scripted.IsUnknown(err), "it was cancelled before it was sent")
			assert.Len(t, v.Calls, 1)
		})
	}
}

func TestWriteIsRetriedOnlyIfItProvablyDidNotLeave(t *testing.T) {
	for name, c := range map[string]struct {
		err     error
		retried bool
	}{
		"no such host": {&net.DNSError{IsNotFound: true}, true},
		"refused":      {&net.OpError{Op: "dial", Err: io.EOF}, true},
		"broken":       {&net.OpError{Op: "write", Err: io.EOF}, false},
		"unexplained":  {io.EOF, false},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.Fail(c.err), scripted.OK(""))}
			err := scripted.BuyHosts(t.Context(), v.Zoom(t))
			assert.Equal(t, c.retried, err == nil)
			assert.Equal(t, c.retried, len(v.Calls) == 2)
			assert.Equal(t, !c.retried, scripted.IsUnknown(err))
		})
	}
	scripted.Bubble(t, "no token", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.OK(""), Token: scripted.InTurn(scripted.Fail(io.EOF), scripted.Reply(503, ""), scripted.Reply(429, ""), scripted.NewToken)}
		assert.NoError(t, scripted.BuyHosts(t.Context(), v.Zoom(t)))
		assert.Len(t, v.Calls, 1)
	})
}

func TestEveryFormOfRetryAfterIsObeyed(t *testing.T) {
	for _, header := range []string{"7", "7.0", "Sat, 01 Jan 2000 00:00:07 GMT", "2000-01-01T00:00:07Z", "2000-01-01T01:00:07.000+01:00"} {
		scripted.Bubble(t, header, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(429, "", "Retry-After", header), scripted.OK(""))}
			require.NoError(t, scripted.BuyHosts(t.Context(), v.Zoom(t)))
			assert.Equal(t, 7*time.Second, v.Calls[1].At.Sub(v.Calls[0].At))
			assert.Equal(t, v.Calls[0].Sent, v.Calls[1].Sent)
		})
	}
}

func TestPerSecondLimitWithoutRetryAfterWaitsOutTheSecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(429, `{"code": 429}`, "X-RateLimit-Type", "QPS"), scripted.OK(scripted.AnOrder))}
		start := time.Now()
		require.NoError(t, scripted.Read(t.Context(), v.Zoom(t)))
		assert.WithinRange(t, v.Calls[1].At, start.Add(time.Second), start.Add(1250*time.Millisecond))
	})
}

func TestWaitThatIsTooLongIsAnErrorAtOnceWithTheTime(t *testing.T) {
	for name, c := range map[string]struct {
		headers        []string
		deadline, wait time.Duration
	}{
		"daily limit":         {[]string{"X-RateLimit-Type", "Daily-limit", "Retry-After", "2000-01-01T09:00:00Z"}, 99 * time.Hour, 9 * time.Hour},
		"daily limit, untold": {[]string{"X-RateLimit-Type", "Daily-limit"}, 99 * time.Hour, 24 * time.Hour},
		"invoice quota":       {[]string{"Retry-After", "1800"}, 99 * time.Hour, 30 * time.Minute},
		"past the deadline":   {[]string{"Retry-After", "10"}, 5 * time.Second, 10 * time.Second},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v, start := &scripted.Vendor{API: scripted.Reply(429, "", c.headers...)}, time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), c.deadline)
			defer cancel()
			err := scripted.Refusal(t, scripted.ErrOf(v.Zoom(t).Billing.Invoices.Get(ctx, "A-1", "I-1")))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, c.wait, err.RetryAt.Sub(start))
			assert.Zero(t, time.Since(start))
			assert.Len(t, v.Calls, 1)
		})
	}
}

func TestOneCallWaitsAtMostAMinuteOnTheVendorsWord(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &scripted.Vendor{API: scripted.Reply(429, "", "Retry-After", "25")}, time.Now()
		assert.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t, api.WithRetries(99))), api.ErrRateLimited)
		assert.Equal(t, 50*time.Second, time.Since(start))
	})
}

func TestInvoiceReportsAreListedAtOnePageASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var next time.Time
		v := &scripted.Vendor{API: func(r scripted.Request) (*http.Response, error) {
			if r.At.Before(next) {
				return scripted.Reply(429, "")(r)
			}
			next = r.At.Add(time.Second)
			return scripted.OK(map[string]string{
				"":  `{"invoice_reports": [{"id": "1"}], "next_page_token": "b"}`,
				"b": `{"invoice_reports": [{"id": "2"}]}`,
			}[r.URL.Query().Get("next_page_token")])(r)
		}}
		list := v.Zoom(t).Billing.InvoiceReports.All(t.Context(), billing.ListInvoiceReportsParams{})
		ids, err := scripted.Collect(list, func(r billing.InvoiceReport) string { return r.ID })
		require.NoError(t, err)
		assert.Equal(t, []string{"1", "2"}, ids)
	})
}
