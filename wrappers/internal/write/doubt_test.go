package write_test

import (
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestAWriteInDoubtIsListedUntilItIsSettled(t *testing.T) {
	for outcome, want := range map[api.Outcome]struct {
		err  error
		sent int32
	}{api.Happened: {api.ErrAlreadyDone, 1}, api.DidNotHappen: {nil, 2}} {
		rigged(t, func(t *testing.T, r *rig) {
			began := time.Now().UTC()
			r.loseReply()
			write := r.inDoubt()[0]
			assert.Equal(t, api.WriteInDoubt{
				ID: write.ID, Digest: write.Digest, Vendor: "zoom", Operation: "createOrder", Path: "/commerce/order", Key: "cart-1", Time: began,
			}, write)

			require.NoError(t, r.settle(outcome))

			assert.Empty(t, r.inDoubt())
			assert.ErrorIs(t, r.order(t.Context()), want.err)
			assert.Equal(t, want.sent, r.sent.Load())
		})
	}
}

func TestSettlingReachesOnlyTheSendingThatWasListed(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.loseReply()
		stale := r.inDoubt()[0].ID
		require.NoError(t, r.settle(api.DidNotHappen))
		r.loseReply()

		assert.ErrorIs(t, api.Settle(t.Context(), r.journal, stale, api.DidNotHappen), api.ErrNotFound)
		assert.ErrorIs(t, api.Settle(t.Context(), r.journal, "../cart-1", api.DidNotHappen), api.ErrInvalid)
		assert.ErrorIs(t, r.settle(""), api.ErrInvalid)
		assert.Len(t, r.inDoubt(), 1)
	})
}

func TestASilentSendersWriteIsInDoubtUntilItComesBack(t *testing.T) {
	for _, settled := range []api.Outcome{"", api.Happened, api.DidNotHappen} {
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(createOrder.Reply, 30*time.Second)
			way := &link{Journal: r.journal}
			done := r.start(api.WithJournal(way))
			way.cut.Store(true)
			began := time.Now()

			assert.ErrorIs(t, r.order(t.Context()), api.ErrOutcomeUnknown)
			assert.WithinRange(t, time.Now(), began.Add(5*time.Second), began.Add(6*time.Second))
			if settled != "" {
				require.NoError(t, r.settle(settled))
			}

			way.cut.Store(false)
			require.NoError(t, <-done)
			assert.NoError(t, r.order(t.Context()), "the sender's reply outranks %q", settled)
			assert.EqualValues(t, 1, r.sent.Load())
		})
	}
}

func TestASilentSenderThatLosesItsReplyPutsASettledKeyBackInDoubt(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(calls.Reply{}, 20*time.Second)
		way := &link{Journal: r.journal}
		done := r.start(api.WithJournal(way))
		way.cut.Store(true)
		time.Sleep(10 * time.Second)
		require.NoError(t, r.settle(api.DidNotHappen))

		way.cut.Store(false)
		require.ErrorIs(t, <-done, api.ErrOutcomeUnknown)

		assert.ErrorIs(t, r.order(t.Context()), api.ErrOutcomeUnknown)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestALateSenderLeavesAloneTheRecordOfTheNext(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(jsonReply(400, `{"code":300,"message":"No."}`), 30*time.Second)
		way := &link{Journal: r.journal}
		late := r.start(api.WithJournal(way))
		way.cut.Store(true)
		time.Sleep(10 * time.Second)
		require.NoError(t, r.settle(api.DidNotHappen))
		r.answer(createOrder.Reply, 0)
		require.NoError(t, r.order(t.Context()))

		way.cut.Store(false)
		require.ErrorIs(t, <-late, api.ErrInvalid)

		assert.NoError(t, r.order(t.Context()))
		assert.EqualValues(t, 2, r.sent.Load())
	})
}

func TestASenderThatStalledBeforeSendingDoesNotSendOnceItsKeyIsTaken(t *testing.T) {
	// After a second in the queue its record says that nothing has left, so nobody has to settle it.
	for silentAfter, doubts := range map[time.Duration]int{0: 1, 1500 * time.Millisecond: 0} {
		rigged(t, func(t *testing.T, r *rig) {
			way := &link{Journal: r.journal}
			stalled := r.start(api.WithJournal(way), api.WithLimiter(queue(time.Minute)))
			time.Sleep(silentAfter)
			way.cut.Store(true)
			time.Sleep(10 * time.Second)
			require.Len(t, r.inDoubt(), doubts)
			if doubts > 0 {
				require.NoError(t, r.settle(api.DidNotHappen))
			}
			require.NoError(t, r.order(t.Context()))

			way.cut.Store(false)

			assert.ErrorContains(t, <-stalled, "not sent: the journal failed: this call was silent")
			assert.EqualValues(t, 1, r.sent.Load())
		})
	}
}

func TestAWriteThatWaitedInAQueueIsRecordedAsSendingBeforeItLeaves(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(createOrder.Reply, 30*time.Second)
		way := &link{Journal: r.journal}
		done := r.start(api.WithJournal(way), api.WithLimiter(queue(1200*time.Millisecond)))
		time.Sleep(1300 * time.Millisecond)
		way.cut.Store(true)

		assert.ErrorIs(t, r.order(t.Context()), api.ErrOutcomeUnknown)
		assert.NoError(t, <-done)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestNothingIsSentWhileTheJournalIsDown(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		way := &link{Journal: r.journal}
		way.cut.Store(true)

		err := r.order(t.Context(), api.WithJournal(way))

		assert.ErrorIs(t, err, api.ErrJournal)
		assert.ErrorIs(t, err, errLink)
		assert.NotErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.Zero(t, r.sent.Load())
	})
}

func TestAnOutcomeThatCannotBeStoredIsStillReturned(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		var log strings.Builder
		way := &link{Journal: r.journal}
		way.through = func(_ int32, swap func() (bool, error)) (bool, error) {
			defer way.cut.Store(true)
			return swap()
		}
		clients := r.clients(api.WithJournal(way), api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))

		receipt, err := createOrder.WithOptions(cart).Do(t.Context(), clients)

		assert.NoError(t, err)
		assert.NotNil(t, receipt)
		assert.Contains(t, log.String(), `level=ERROR msg="the outcome of a write was not stored"`)
		assert.ErrorIs(t, r.order(t.Context()), api.ErrOutcomeUnknown)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

// Each swap of a write in turn meets each fault that can lie between a client and its database.
func TestNoFaultOfOneSwapBuysTwiceOrLeavesADoubt(t *testing.T) {
	type swap = func() (bool, error)
	faults := map[string]func(swap, *[]swap) (bool, error){
		"lost":          func(swap, *[]swap) (bool, error) { return false, errLink },
		"reply lost":    func(s swap, _ *[]swap) (bool, error) { _, _ = s(); return false, errLink },
		"run twice":     func(s swap, _ *[]swap) (bool, error) { _, _ = s(); return s() },
		"arrives late":  func(s swap, late *[]swap) (bool, error) { *late = append(*late, s); return false, errLink },
		"comes again":   func(s swap, late *[]swap) (bool, error) { *late = append(*late, s); return s() },
		"wrongly false": func(swap, *[]swap) (bool, error) { return false, nil },
	}
	refusal := jsonReply(400, `{"code":300,"message":"No."}`)
	for name, fault := range faults {
		for struck := range int32(5) { // the intent, queued, sending, a renewal, the outcome
			for _, reply := range []calls.Reply{createOrder.Reply, refusal} {
				rigged(t, func(t *testing.T, r *rig) {
					r.answer(reply, time.Second)
					var late []swap
					way := &link{Journal: r.journal, through: func(n int32, s swap) (bool, error) {
						if n == struck+1 {
							return fault(s, &late)
						}
						return s()
					}}

					err := r.order(t.Context(), api.WithJournal(way), api.WithLimiter(queue(1500*time.Millisecond)))
					for _, s := range late {
						_, _ = s()
					}

					require.Greater(t, way.swaps.Load(), struck)
					assert.Empty(t, r.inDoubt(), "%s at %d", name, struck)
					want := r.sent.Load()
					if err != nil {
						want++
					}
					r.answer(createOrder.Reply, 0)
					assert.NoError(t, r.order(t.Context()), "%s at %d", name, struck)
					assert.Equal(t, want, r.sent.Load(), "%s at %d", name, struck)
					assert.False(t, err != nil && want > 1 && reply.Status != refusal.Status, "%s at %d: %v", name, struck, err)
				})
			}
		}
	}
}

func TestARefusalThatContradictsItselfFreesNoKey(t *testing.T) {
	for body, status := range map[string]int{
		`[{"status":500}]`:                                   400,
		`{"errors":[{"status":"504"}]}`:                      400,
		`{"success":true}`:                                   400,
		`{"status":{"code":500}}`:                            400,
		`{"status":"503"}`:                                   200,
		`{"code":500,"message":"Internal error."}`:           404,
		`{"status":"submitted"}`:                             400,
		`{"status":{"code":200}}`:                            400,
		`{"order_reference_id":"OR-1","status":"submitted"}`: 429,
		`{"code":124,"order_number":"O-1"}`:                  401,
	} {
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(jsonReply(status, body), 0)
			for range 2 {
				assert.ErrorIs(t, r.order(t.Context()), api.ErrOutcomeUnknown, body)
			}
			assert.EqualValues(t, 1, r.sent.Load(), body)
		})
	}
}

// Only a write that returns an account's plans has no result that a reference could stand for.
func TestAWriteSettledWithItsReferenceIsReplayedWithIt(t *testing.T) {
	for _, call := range calls.All() {
		if !call.Operation.Write {
			continue
		}
		rigged(t, func(t *testing.T, r *rig) {
			r.answer(calls.Reply{}, 0)
			_, err := call.WithOptions(cart).Do(t.Context(), r.clients())
			require.ErrorIs(t, api.SettleWithReference(t.Context(), r.journal, api.InDoubtID(err), " "), api.ErrInvalid)
			require.NoError(t, api.SettleWithReference(t.Context(), r.journal, api.InDoubtID(err), "4711"), call.Name)

			result, err := call.WithOptions(cart).Do(t.Context(), r.clients())

			assert.EqualValues(t, 1, r.sent.Load(), call.Name)
			if fields := call.Operation.Proof.Fields; slices.Contains(fields, "plan_*") {
				assert.ErrorIs(t, err, api.ErrAlreadyDone, call.Name)
			} else if assert.NoError(t, err, call.Name) && len(fields) > 0 {
				assert.Contains(t, fmt.Sprint(result), "4711", call.Name)
			}
		})
	}
}
