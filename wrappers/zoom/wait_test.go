package zoom_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// pollReply is one answer to a pollClient. With no status, the connection breaks.
type pollReply struct {
	status           int
	body, retryAfter string
}

func pollOrder(status string) pollReply {
	return pollReply{status: http.StatusOK, body: fmt.Sprintf(`{"header":{"status":%q}}`, status)}
}

var pollNotFound = pollReply{status: http.StatusNotFound, body: `{"code":404,"message":"No such order."}`}

// pollClient does not retry, so that every request is one of Wait's own.
func pollClient(t *testing.T, replies ...pollReply) (*zoom.Client, *scripted.Vendor) {
	t.Helper()
	var answers []scripted.Answer
	for _, r := range replies {
		answer := scripted.Reply(r.status, r.body, "Content-Type", "application/json", "Retry-After", r.retryAfter)
		if r.status == 0 {
			answer = scripted.Fail(io.ErrUnexpectedEOF)
		}
		answers = append(answers, answer)
	}
	v := &scripted.Vendor{API: scripted.InTurn(answers...)}
	return v.ZoomAs(t, zoom.StaticToken("token"), scripted.Unpaced, scripted.NoRetries), v
}

// pollOutcome reduces the results of any Wait to whether it gave an object, and its error.
func pollOutcome[T any](object *T, err error) (bool, error) { return object != nil, err }

func TestWaitGroupsEveryStatusWhateverItsSpelling(t *testing.T) {
	const flat, nested = `{"id":"1","create_reference_id":"1","status":%q}`, `{"header":{"order_reference_id":"1","quote_reference_id":"1","status":%q}}`
	objects := map[string]struct {
		body                               string
		wait                               func(context.Context, *zoom.Client) (bool, error)
		inProgress, stops, partial, failed []string
	}{
		"order": {
			body: nested,
			wait: func(ctx context.Context, c *zoom.Client) (bool, error) {
				return pollOutcome(c.Commerce.Orders.Wait(ctx, "1"))
			},
			inProgress: []string{"draft", "submitted"},
			stops:      []string{"completed"},
			failed:     []string{"failed", "failedToSubmit", "canceled", "cancelled", "failed_to_submit", "Failed to submit", "failure", "error"},
		},
		"quote": {
			body: nested,
			wait: func(ctx context.Context, c *zoom.Client) (bool, error) {
				return pollOutcome(c.Commerce.Quotes.Wait(ctx, "1"))
			},
			inProgress: []string{"submitted", "provisioning"},
			stops:      []string{"returned", "approved", "completed"},
			failed:     []string{"rejected", "recalled", "canceled", "failed", "failedToSubmit"},
		},
		"account": {
			body: flat,
			wait: func(ctx context.Context, c *zoom.Client) (bool, error) {
				return pollOutcome(c.Commerce.Accounts.Wait(ctx, "1"))
			},
			inProgress: []string{"submitted", "in review"},
			stops:      []string{"success"},
			partial:    []string{"partial success"},
			failed:     []string{"failure", "failed to submit"},
		},
		"deal": {
			body: flat,
			wait: func(ctx context.Context, c *zoom.Client) (bool, error) {
				return pollOutcome(c.Commerce.Deals.Wait(ctx, "1"))
			},
			inProgress: []string{"draft", "submitted", "pending review", "pending sales review"},
			stops:      []string{"returned", "approved", "qualification", "solution", "proof", "agreement", "finalize", "closed-won", "success"},
			failed:     []string{"denied", "expired", "revoked", "closed-lost", "submit failed", "failure"},
		},
		"invoice report": {
			body: flat,
			wait: func(ctx context.Context, c *zoom.Client) (bool, error) {
				return pollOutcome(c.Billing.InvoiceReports.Wait(ctx, "1"))
			},
			inProgress: []string{"Processing"},
			stops:      []string{"Completed", "Available"},
			failed:     []string{"Failed"},
		},
	}
	for name, object := range objects {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				for want, statuses := range map[error][]string{
					context.DeadlineExceeded: append(object.inProgress, "never heard of", ""),
					nil:                      object.stops,
					api.ErrPartialSuccess:    object.partial,
					api.ErrRejected:          object.failed,
				} {
					for _, status := range statuses {
						for _, spelling := range []string{status, strings.ToUpper(status), strings.ToLower(status)} {
							zc, _ := pollClient(t, pollReply{status: http.StatusOK, body: fmt.Sprintf(object.body, spelling)})
							returned, err := object.wait(t.Context(), zc)
							assert.ErrorIs(t, err, want, spelling)
							assert.True(t, returned, spelling)
						}
					}
				}
			})
		})
	}
}

func TestWaitGivesZoomsReasonsForABadEnding(t *testing.T) {
	ending := func(body string) *zoom.Client {
		zc, _ := pollClient(t, pollReply{status: http.StatusOK, body: body})
		return zc
	}
	const problem = `"errors":[{"error_code":"9000","error_description":"Credit hold."}]`

	order, err := ending(`{"header":{"status":"failed"},`+problem+`}`).Commerce.Orders.Wait(t.Context(), "1")
	var refusal *api.Error
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, "9000", refusal.Code)
	assert.Equal(t, "the status is failed: Credit hold.", refusal.Message)
	assert.Equal(t, commerce.OrderStatusFailed, order.Header.Status)

	_, err = ending(`{"header":{"status":"rejected"},`+problem+`}`).Commerce.Quotes.Wait(t.Context(), "1")
	assert.ErrorContains(t, err, "Credit hold.")
	_, err = ending(`{"status":"failure","status_detail":"Duplicate domain."}`).Commerce.Accounts.Wait(t.Context(), "1")
	assert.ErrorContains(t, err, "Duplicate domain.")
	_, err = ending(`{"status":"denied","status_detail":{"denied_reason":"Already registered."}}`).Commerce.Deals.Wait(t.Context(), "1")
	assert.ErrorContains(t, err, "Already registered.")
}

func TestWaitBacksOffAndStopsAfterTenMinutes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		zc, script := pollClient(t, pollOrder("submitted"))
		start := time.Now()

		order, err := zc.Commerce.Orders.Wait(t.Context(), "1")

		assert.ErrorIs(t, err, context.DeadlineExceeded)
		assert.ErrorContains(t, err, `at the status "submitted"`)
		assert.Equal(t, commerce.OrderStatusSubmitted, order.Header.Status)
		assert.WithinDuration(t, start.Add(10*time.Minute), time.Now(), time.Second)
		for i, seconds := range []int{1, 2, 4, 8, 15, 15} {
			pause := time.Duration(seconds) * time.Second
			assert.WithinRange(t, script.Calls[i+1].At, script.Calls[i].At.Add(pause), script.Calls[i].At.Add(pause+pause/4))
		}
		for i := range len(script.Calls) - 1 {
			assert.GreaterOrEqual(t, script.Calls[i+1].At.Sub(script.Calls[i].At), time.Second)
		}
	})
}

func TestWaitPollsUpToTheCallersDeadline(t *testing.T) {
	for _, limit := range []time.Duration{5 * time.Second, 28 * time.Second, time.Hour} {
		synctest.Test(t, func(t *testing.T) {
			zc, script := pollClient(t, pollOrder("submitted"))
			deadline := time.Now().Add(limit)
			ctx, cancel := context.WithDeadline(t.Context(), deadline)
			defer cancel()

			_, err := zc.Commerce.Orders.Wait(ctx, "1")

			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.WithinRange(t, script.Calls[len(script.Calls)-1].At, deadline.Add(-time.Second), deadline)
		})
	}
}

func TestCancelledWaitReportsTheLastStatusAndTheLastFault(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		zc, _ := pollClient(t, pollOrder("draft"), pollOrder("submitted"), pollReply{status: http.StatusBadGateway})
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Minute, cancel)
		start := time.Now()

		order, err := zc.Commerce.Orders.Wait(ctx, "1")

		assert.ErrorIs(t, err, context.Canceled)
		assert.ErrorIs(t, err, api.ErrServer)
		assert.Equal(t, commerce.OrderStatusSubmitted, order.Header.Status)
		assert.Equal(t, time.Minute, time.Since(start))
	})
}

func TestWaitRidesOutPassingFaults(t *testing.T) {
	for name, fault := range map[string]pollReply{
		"not found yet":     pollNotFound,
		"server error":      {status: http.StatusServiceUnavailable},
		"rate limit":        {status: http.StatusTooManyRequests},
		"broken connection": {},
		"gateway's page":    {status: http.StatusOK, body: "<html>Back soon</html>"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				zc, _ := pollClient(t, fault, fault, pollOrder("submitted"), fault, pollOrder("completed"))

				order, err := zc.Commerce.Orders.Wait(t.Context(), "1")

				require.NoError(t, err)
				assert.Equal(t, commerce.OrderStatusCompleted, order.Header.Status)
			})
		})
	}
}

func TestWaitGivesUpOnAnOrderThatNeverShows(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		zc, _ := pollClient(t, pollNotFound)
		start := time.Now()

		order, err := zc.Commerce.Orders.Wait(t.Context(), "1")

		assert.ErrorIs(t, err, api.ErrNotFound)
		assert.Nil(t, order)
		assert.WithinRange(t, time.Now(), start.Add(30*time.Second), start.Add(time.Minute))
	})
}

func TestWaitRidesOutANotFoundLongAfterItBegan(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		replies := slices.Repeat([]pollReply{pollOrder("submitted")}, 12)
		zc, script := pollClient(t, append(replies, pollNotFound, pollOrder("completed"))...)

		_, err := zc.Commerce.Orders.Wait(t.Context(), "1")

		require.NoError(t, err)
		assert.Greater(t, script.Calls[len(replies)].At.Sub(script.Calls[0].At), 30*time.Second)
	})
}

func TestWaitStopsAtAFaultThatWillNotPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		zc, script := pollClient(t, pollOrder("submitted"), pollReply{status: http.StatusForbidden})

		_, err := zc.Commerce.Orders.Wait(t.Context(), "")
		assert.ErrorIs(t, err, api.ErrInvalid)
		order, err := zc.Commerce.Orders.Wait(t.Context(), "1")

		assert.ErrorIs(t, err, api.ErrForbidden)
		assert.Equal(t, commerce.OrderStatusSubmitted, order.Header.Status)
		assert.Len(t, script.Calls, 2)
	})
}

func TestWaitPausesAsToldUnlessThatPassesTheDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		zc, script := pollClient(t,
			pollReply{status: http.StatusTooManyRequests, retryAfter: "400"},
			pollReply{status: http.StatusTooManyRequests, retryAfter: "7200"},
		)
		start := time.Now()

		_, err := zc.Commerce.Orders.Wait(t.Context(), "1")

		assert.ErrorIs(t, err, api.ErrRateLimited)
		assert.ErrorContains(t, err, "before any status was seen")
		assert.Len(t, script.Calls, 2)
		assert.Equal(t, 400*time.Second, time.Since(start))
	})
}
