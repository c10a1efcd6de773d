package write_test

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func writes() []calls.Call {
	return slices.DeleteFunc(calls.All(), func(c calls.Call) bool { return !c.Operation.Write })
}

func TestEveryWriteIsSentOnceForItsKey(t *testing.T) {
	for _, call := range writes() {
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(call.Reply, 0)
			var reply api.Response
			keyed := call.WithOptions(cart, api.CaptureResponse(&reply))

			first, err := keyed.Do(t.Context(), r.clients())
			require.NoError(t, err, call.Name)
			assert.False(t, reply.Replayed, call.Name)

			second, err := keyed.Do(t.Context(), r.clients())
			require.NoError(t, err, call.Name)
			assert.Equal(t, first, second, call.Name)
			assert.True(t, reply.Replayed, call.Name)
			assert.Equal(t, "track-1", reply.Header.Get("X-Zm-Trackingid"), call.Name)

			_, err = call.WithOptions(cart, api.ExtraQuery("other", "1")).Do(t.Context(), r.clients())
			assert.ErrorIs(t, err, api.ErrConflict, call.Name)
			assert.EqualValues(t, 1, r.sent.Load(), call.Name)

			r.answer(calls.Reply{}, 0)
			for range 2 {
				_, err = call.WithOptions(api.IdempotencyKey("cart-2")).Do(t.Context(), r.clients())
				assert.ErrorIs(t, err, api.ErrOutcomeUnknown, call.Name)
			}
			assert.EqualValues(t, 2, r.sent.Load(), call.Name)
		})
	}
}

func TestAKeyBelongsToOneRequest(t *testing.T) {
	cancelAddon := calls.Named("Zoom.Billing.Plans.CancelAddon")
	for name, pair := range map[string][2]calls.Call{
		"operation":   {createOrder, calls.Named("Zoom.Commerce.Quotes.Create")},
		"id":          {cancelAddon, cancelAddon.WithParams(calls.Params{"accountId": "another"})},
		"header":      {createOrder, createOrder.WithOptions(zoom.InvoiceOwner("A2"))},
		"extra field": {createOrder, createOrder.WithOptions(api.ExtraField("header.new_field", 1))},
	} {
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(pair[0].Reply, 0)
			_, err := pair[0].WithOptions(cart).Do(t.Context(), r.clients())
			require.NoError(t, err, name)

			result, err := pair[1].WithOptions(append(pair[1].Options, cart)...).Do(t.Context(), r.clients())

			assert.Nil(t, result, name)
			assert.ErrorIs(t, err, api.ErrConflict, name)
			assert.ErrorContains(t, err, `"cart-1" was used for another request (`+pair[0].Operation.ID, name)
			assert.EqualValues(t, 1, r.sent.Load(), name)
		})
	}
}

func TestAFormsBoundaryIsNoPartOfTheRequest(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		update := calls.Named("Zoom.Billing.Plans.UpdateBase").WithOptions(cart, zoom.Multipart())
		r.answer(update.Reply, 0)
		for range 2 {
			_, err := update.Do(t.Context(), r.clients())
			require.NoError(t, err)
		}
		_, err := update.WithOptions(cart, zoom.Multipart(), api.ExtraField("hosts", 7777)).Do(t.Context(), r.clients())

		assert.ErrorIs(t, err, api.ErrConflict)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestAnUploadIsKnownByItsNameAndContentWhetherOrNotItCanSeek(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		call := calls.Named("Zoom.Commerce.Files.Upload")
		r.answer(call.Reply, 0)
		params := commerce.UploadFileParams{AssociatedReferenceID: "QR-1", AssociatedObjectType: "quote"}
		upload := func(name string, content io.Reader) error {
			_, err := r.clients().Zoom.Commerce.Files.Upload(t.Context(), params, name, content, cart)
			return err
		}
		pdf := strings.Repeat("%PDF", 50_000)
		stalled, writer := io.Pipe()
		defer writer.Close()

		assert.ErrorIs(t, upload("po.pdf", iotest.ErrReader(errLink)), errLink)
		assert.ErrorIs(t, upload("po.pdf", stalled), context.DeadlineExceeded)
		require.NoError(t, upload("po.pdf", bytes.NewBufferString(pdf)))
		assert.NoError(t, upload("po.pdf", strings.NewReader(pdf)))
		assert.NoError(t, upload("po.pdf", bytes.NewReader([]byte(pdf))))
		assert.ErrorIs(t, upload("po.pdf", strings.NewReader(pdf+"!")), api.ErrConflict)
		assert.ErrorIs(t, upload("other.pdf", strings.NewReader(pdf)), api.ErrConflict)

		require.Len(t, r.bodies, 1)
		assert.Contains(t, r.bodies[0], pdf)
	})
}

func TestAKeyThatCannotBeUsedIsRefused(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		for cause, call := range map[string]calls.Call{
			"is empty":           createOrder.WithOptions(api.IdempotencyKey("")),
			"has 256 characters": createOrder.WithOptions(api.IdempotencyKey(strings.Repeat("é", api.MaxKeyLength+1))),
			"only reads":         calls.Named("Zoom.Commerce.Orders.Preview").WithOptions(cart),
		} {
			_, err := call.Do(t.Context(), r.clients())
			assert.ErrorIs(t, err, api.ErrInvalid)
			assert.ErrorContains(t, err, cause)
		}
		assert.Zero(t, r.sent.Load())
	})
}

func TestJournalOptionsThatCannotBeRightAreRefused(t *testing.T) {
	for _, opt := range []api.Option{api.WithJournal(nil), api.WithJournalRetention(0), api.WithSettlingTime(-1)} {
		_, err := zoom.New(zoom.StaticToken("token"), opt)
		assert.ErrorIs(t, err, api.ErrInvalid)
	}
}

func TestAWriteThatHadNoEffectFreesItsKey(t *testing.T) {
	for class, reply := range map[error]calls.Reply{
		api.ErrInvalid:     jsonReply(http.StatusBadRequest, `{"code":300,"message":"No."}`),
		api.ErrRateLimited: jsonReply(http.StatusTooManyRequests, `{"code":429}`),
		api.ErrRejected:    jsonReply(http.StatusCreated, `{"order_reference_id":"OR-1","status":"failed"}`),
	} {
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(reply, 0)
			require.ErrorIs(t, r.order(t.Context()), class)
			r.answer(createOrder.Reply, 0)
			sent := r.sent.Load()

			_, err := createOrder.WithOptions(cart, api.ExtraField("header.corrected", true)).Do(t.Context(), r.clients())

			assert.NoError(t, err)
			assert.Equal(t, sent+1, r.sent.Load())
		})
	}
}

func TestAContextThatEndsFreesTheKeyOnlyIfNothingLeft(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(createOrder.Reply, time.Hour)
		within := func(d time.Duration, opts ...api.Option) error {
			ctx, cancel := context.WithTimeout(t.Context(), d)
			defer cancel()
			return r.order(ctx, opts...)
		}
		for _, err := range []error{within(0), within(time.Second/2, api.WithLimiter(queue(time.Minute)))} {
			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.NotErrorIs(t, err, api.ErrOutcomeUnknown)
			assert.Empty(t, r.inDoubt())
		}

		assert.ErrorIs(t, within(time.Second/2), api.ErrOutcomeUnknown)
		require.Len(t, r.inDoubt(), 1)
		assert.False(t, r.inDoubt()[0].InFlight)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestAPartialSuccessIsReplayedWithItsError(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(jsonReply(http.StatusCreated, `{"create_reference_id":"AR-1","crm_account_number":"A1","status":"partial success"}`), 0)
		call := calls.Named("Zoom.Commerce.Accounts.Create").WithOptions(cart)
		first, firstErr := call.Do(t.Context(), r.clients())
		second, secondErr := call.Do(t.Context(), r.clients())

		require.ErrorIs(t, secondErr, api.ErrPartialSuccess)
		assert.EqualError(t, secondErr, firstErr.Error())
		assert.Equal(t, first, second)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestCallsWithOneKeyWaitForTheOneInFlight(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(createOrder.Reply, 50*time.Second)
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() { assert.NoError(t, r.order(t.Context())) })
		}
		time.Sleep(20 * time.Second)

		_, err := createOrder.WithOptions(cart, api.ExtraField("other", 1)).Do(t.Context(), r.clients())
		assert.ErrorIs(t, err, api.ErrConflict)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err = r.order(ctx)
		assert.ErrorIs(t, err, context.DeadlineExceeded)
		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.ErrorIs(t, r.settle(api.DidNotHappen), api.ErrConflict)

		callers.Wait()
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestAFinishedKeyExpiresAndOneInDoubtDoesNot(t *testing.T) {
	const day = 24 * time.Hour
	for retention, opt := range map[time.Duration]api.Option{90 * day: nil, day: api.WithJournalRetention(day)} {
		rigged(t, func(t *testing.T, r *rig) {
			require.NoError(t, r.order(t.Context(), opt))
			time.Sleep(retention - time.Second)
			require.NoError(t, r.order(t.Context(), opt))
			assert.EqualValues(t, 1, r.sent.Load())

			time.Sleep(time.Second)
			r.loseReply()
			time.Sleep(3650 * day)
			assert.ErrorIs(t, r.order(t.Context(), opt), api.ErrOutcomeUnknown)
			assert.EqualValues(t, 2, r.sent.Load())
		})
	}
}

func TestAClientWithoutAJournalHasOneOfItsOwn(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		for range 2 {
			clients := calls.NewClients(t, "https://vendor.invalid", api.WithHTTPClient(&http.Client{Transport: r}))
			for range 2 {
				_, err := createOrder.WithOptions(cart).Do(t.Context(), clients)
				require.NoError(t, err)
			}
		}
		assert.EqualValues(t, 2, r.sent.Load())
	})
}

func TestAKeyCostsTwoSwapsAndNoKeyCostsNone(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		way := &link{Journal: r.journal}
		_, err := createOrder.Do(t.Context(), r.clients(api.WithJournal(way)))
		require.NoError(t, err)
		assert.Zero(t, way.swaps.Load())

		require.NoError(t, r.order(t.Context(), api.WithJournal(way)))
		assert.EqualValues(t, 2, way.swaps.Load())
	})
}

func TestAReplayIsLoggedAsOne(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		var log strings.Builder
		for range 2 {
			require.NoError(t, r.order(t.Context(), api.WithLogger(slog.New(slog.NewTextHandler(&log, nil)))))
		}
		assert.Regexp(t, `^[^\n]*outcome=accepted[^\n]*\n[^\n]*outcome=replayed[^\n]*attempts=0 key=cart-1 reference=\S+ duration=0s\n$`, log.String())
	})
}

func TestAWriteWithoutAKeyIsRefusedOnlyWhileTheSameIsInDoubt(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		send := func(opts ...api.CallOption) error {
			_, err := createOrder.WithOptions(opts...).Do(t.Context(), r.clients(api.JournalEveryWrite()))
			return err
		}
		require.NoError(t, send())
		r.answer(calls.Reply{}, 0)
		require.ErrorIs(t, send(), api.ErrOutcomeUnknown)
		r.answer(createOrder.Reply, 0)

		assert.ErrorIs(t, send(), api.ErrOutcomeUnknown)
		assert.EqualValues(t, 2, r.sent.Load())
		assert.NoError(t, send(api.ExtraField("other", 1)))
		require.NoError(t, r.settle(api.Happened))
		assert.NoError(t, send())
		assert.EqualValues(t, 4, r.sent.Load())
	})
}

func TestTheObserverGetsTheAttemptsAndTheWaitForTheRateLimit(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(jsonReply(http.StatusTooManyRequests, `{"code":429}`), 3*time.Second)
		var report api.CallReport
		done := r.start(api.WithRetries(1), api.WithLimiter(queue(2*time.Second)), api.WithObserver(func(_ context.Context, c api.CallReport) { report = c }))
		time.Sleep(4 * time.Second)
		r.answer(createOrder.Reply, 3*time.Second)
		require.NoError(t, <-done)

		assert.Equal(t, []string{"accepted", "cart-1", "track-1"}, []string{report.Outcome, report.Key, report.TrackingID})
		assert.Equal(t, 2, report.Attempts)
		assert.Greater(t, report.RateLimitWait, 4*time.Second, "two turns, and the pause after the 429")
		assert.Equal(t, 6*time.Second, report.Duration-report.RateLimitWait, "the rest is two requests")
	})
}
