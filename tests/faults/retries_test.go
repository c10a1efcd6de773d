package faults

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
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestReadBacksOffAndThenGivesUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: reply(503, "")}
		assert.ErrorIs(t, read(t.Context(), v.zoom(t)), api.ErrServer)
		require.Len(t, v.calls, 4)
		for i, least := range []time.Duration{200 * time.Millisecond, 400 * time.Millisecond, 800 * time.Millisecond} {
			from := v.calls[i].at
			assert.WithinRange(t, v.calls[i+1].at, from.Add(least), from.Add(least*5/4))
		}
	})
}

func TestCancellationIsNotRetried(t *testing.T) {
	for name, call := range map[string]zoomCall{"read": read, "write": remove} {
		bubble(t, name, func(t *testing.T) {
			v := &vendor{api: hang}
			client := v.zoom(t)
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(time.Second, cancel)
			err := call(ctx, client)
			assert.ErrorIs(t, err, context.Canceled)
			assert.Equal(t, name == "write", isUnknown(err))

			err = call(ctx, client)
			assert.ErrorIs(t, err, context.Canceled)
			assert.False(t, isUnknown(err), "it was cancelled before it was sent")
			assert.Len(t, v.calls, 1)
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
		bubble(t, name, func(t *testing.T) {
			v := &vendor{api: inTurn(fail(c.err), ok(""))}
			err := buyHosts(t.Context(), v.zoom(t))
			assert.Equal(t, c.retried, err == nil)
			assert.Equal(t, c.retried, len(v.calls) == 2)
			assert.Equal(t, !c.retried, isUnknown(err))
		})
	}
	bubble(t, "no token", func(t *testing.T) {
		v := &vendor{api: ok(""), token: inTurn(fail(io.EOF), reply(503, ""), reply(429, ""), newToken)}
		assert.NoError(t, buyHosts(t.Context(), v.zoom(t)))
		assert.Len(t, v.calls, 1)
	})
}

func TestEveryFormOfRetryAfterIsObeyed(t *testing.T) {
	for _, header := range []string{"7", "7.0", "Sat, 01 Jan 2000 00:00:07 GMT", "2000-01-01T00:00:07Z", "2000-01-01T01:00:07.000+01:00"} {
		bubble(t, header, func(t *testing.T) {
			v := &vendor{api: inTurn(reply(429, "", "Retry-After", header), ok(""))}
			require.NoError(t, buyHosts(t.Context(), v.zoom(t)))
			assert.Equal(t, 7*time.Second, v.calls[1].at.Sub(v.calls[0].at))
			assert.Equal(t, v.calls[0].body, v.calls[1].body)
		})
	}
}

func TestPerSecondLimitWithoutRetryAfterWaitsOutTheSecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: inTurn(reply(429, `{"code": 429}`, "X-RateLimit-Type", "QPS"), ok(anOrder))}
		start := time.Now()
		require.NoError(t, read(t.Context(), v.zoom(t)))
		assert.WithinRange(t, v.calls[1].at, start.Add(time.Second), start.Add(1250*time.Millisecond))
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
		bubble(t, name, func(t *testing.T) {
			v, start := &vendor{api: reply(429, "", c.headers...)}, time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), c.deadline)
			defer cancel()
			err := refusal(t, errOf(v.zoom(t).Billing.Invoices.Get(ctx, "A-1", "I-1")))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, c.wait, err.RetryAt.Sub(start))
			assert.Zero(t, time.Since(start))
			assert.Len(t, v.calls, 1)
		})
	}
}

func TestOneCallWaitsAtMostAMinuteOnTheVendorsWord(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &vendor{api: reply(429, "", "Retry-After", "25")}, time.Now()
		assert.ErrorIs(t, read(t.Context(), v.zoom(t, api.WithRetries(99))), api.ErrRateLimited)
		assert.Equal(t, 50*time.Second, time.Since(start))
	})
}

func TestInvoiceReportsAreListedAtOnePageASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var next time.Time
		v := &vendor{api: func(r request) (*http.Response, error) {
			if r.at.Before(next) {
				return reply(429, "")(r)
			}
			next = r.at.Add(time.Second)
			return ok(map[string]string{
				"":  `{"invoice_reports": [{"id": "1"}], "next_page_token": "b"}`,
				"b": `{"invoice_reports": [{"id": "2"}]}`,
			}[r.URL.Query().Get("next_page_token")])(r)
		}}
		list := v.zoom(t).Billing.InvoiceReports.All(t.Context(), billing.ListInvoiceReportsParams{})
		ids, err := collect(list, func(r billing.InvoiceReport) string { return r.ID })
		require.NoError(t, err)
		assert.Equal(t, []string{"1", "2"}, ids)
	})
}
