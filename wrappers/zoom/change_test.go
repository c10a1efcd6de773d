package zoom_test

import (
	"context"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// seatShop is a sandbox whose one customer has six seats and six hosts, behind a transport that can answer in its place.
type seatShop struct {
	*sandbox.Sandbox

	t                     *testing.T
	zc                    *zoom.Client
	journal               api.Journal
	account, subscription string

	mu      sync.Mutex
	replies map[*wire.Operation]string
	writes  []string // the bodies that were sent
}

func seatTest(t *testing.T, test func(*testing.T, *seatShop)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.Empty(), sandbox.WithClock(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)))
		defer sb.Close()
		s := &seatShop{Sandbox: sb, t: t, journal: api.NewMemoryJournal(), replies: map[*wire.Operation]string{}}
		s.account = sb.AddCustomer(sandbox.Customer{
			Name: "Harbor Dental", Renewal: time.Date(2026, time.September, 1, 0, 0, 0, 0, time.UTC),
			Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6, Used: 2}},
		}).SubAccountID
		s.zc = s.newClient()
		for sub, err := range s.zc.Commerce.Subscriptions.Everything(t.Context(), commerce.ListSubscriptionsParams{Status: "active"}) {
			require.NoError(t, err)
			s.subscription = sub.SubscriptionNumber
		}
		test(t, s)
	})
}

func (s *seatShop) newClient(opts ...api.Option) *zoom.Client {
	own := []api.Option{api.WithHTTPClient(&http.Client{Transport: s}), api.WithJournal(s.journal), api.WithSettlingTime(15 * time.Minute)}
	zc, err := zoom.New(zoom.ServerToServer(s.ZoomCredentials()), append(append(s.ZoomOptions(), own...), opts...)...)
	require.NoError(s.t, err)
	return zc
}

func (s *seatShop) RoundTrip(r *http.Request) (*http.Response, error) {
	op := api.OperationFrom(r.Context())
	s.mu.Lock()
	reply, own := s.replies[op]
	if op != nil && op.Write {
		body, _ := io.ReadAll(r.Body)
		s.writes, r.Body = append(s.writes, string(body)), io.NopCloser(strings.NewReader(string(body)))
	}
	s.mu.Unlock()
	if own {
		header := http.Header{"Date": {s.Now().Format(http.TimeFormat)}}
		return &http.Response{StatusCode: http.StatusOK, Header: header, Body: io.NopCloser(strings.NewReader(reply)), Request: r}, nil
	}
	return s.HTTPClient().Transport.RoundTrip(r)
}

func (s *seatShop) inDoubt() []api.WriteInDoubt {
	writes, err := api.WritesInDoubt(s.t.Context(), s.journal)
	require.NoError(s.t, err)
	return writes
}

// setter is SetSeats or SetHosts. It says whether the change was sent, replayed or recovered.
type setter func(zc *zoom.Client, from, to int, opts ...api.CallOption) (how string, err error)

// forBoth runs a test of what the two calls share.
func forBoth(t *testing.T, test func(*testing.T, *seatShop, *wire.Operation, setter)) {
	t.Helper()
	how := func(replayed, recovered bool) string {
		return map[[2]bool]string{{}: "sent", {true, false}: "replayed", {false, true}: "recovered"}[[2]bool{replayed, recovered}]
	}
	t.Run("hosts", func(t *testing.T) {
		seatTest(t, func(t *testing.T, s *seatShop) {
			test(t, s, billing.OpUpdateBasePlan, func(zc *zoom.Client, from, to int, opts ...api.CallOption) (string, error) {
				changed, err := zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: from, To: to}, opts...)
				if err != nil {
					return "", err
				}
				return how(changed.Replayed, changed.Recovered), nil
			})
		})
	})
	t.Run("seats", func(t *testing.T) {
		seatTest(t, func(t *testing.T, s *seatShop) {
			test(t, s, commerce.OpCreateOrder, func(zc *zoom.Client, from, to int, opts ...api.CallOption) (string, error) {
				placed, err := zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: from, To: to}, opts...)
				if err != nil {
					return "", err
				}
				assert.NotEmpty(t, placed.OrderReferenceID)
				return how(placed.Replayed, placed.Recovered), nil
			})
		})
	})
}

func (s *seatShop) must(how string, err error) string {
	s.t.Helper()
	require.NoError(s.t, err)
	return how
}

func TestChangeFromAnotherTotalSendsNothing(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		_, err := set(s.zc, 5, 9)
		require.ErrorIs(t, err, api.ErrConflict)
		require.ErrorContains(t, err, "has 6")
		for _, totals := range [][2]int{{0, 5}, {6, 0}, {6, -2}, {6, 6}} {
			_, err := set(s.zc, totals[0], totals[1])
			require.ErrorIs(t, err, api.ErrInvalid)
		}
		_, err = set(s.zc, 6, 9, api.IdempotencyKey(""))
		require.ErrorIs(t, err, api.ErrInvalid)
		_, err = set(s.newClient(api.ReadOnly()), 6, 9)
		require.ErrorIs(t, err, api.ErrReadOnly)
		assert.Empty(t, s.writes)
	})
}

func TestRetryUnderAKeyIsNeitherAConflictNorASecondPurchase(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		key := api.IdempotencyKey("ticket-1")
		assert.Equal(t, "sent", s.must(set(s.zc, 6, 9, key)))
		s.Advance(48 * time.Hour)
		var reply api.Response
		assert.Equal(t, "replayed", s.must(set(s.newClient(), 6, 9, key, api.CaptureResponse(&reply))))
		assert.True(t, reply.Replayed)

		s.must(set(s.zc, 9, 6))
		s.Advance(time.Minute)
		assert.Equal(t, "replayed", s.must(set(s.zc, 6, 9, key)), "although there are six again")
		_, err := set(s.zc, 6, 8, key)
		require.ErrorIs(t, err, api.ErrConflict)
		assert.Len(t, s.writes, 2)
	})
}

func TestChangeWithoutAKeyCanBeUndoneAndMadeAgainButNotRepeated(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		s.SetLag(sandbox.Lag{Lists: 30 * time.Second})
		for _, totals := range [][2]int{{6, 9}, {9, 6}, {6, 9}} {
			assert.Equal(t, "sent", s.must(set(s.zc, totals[0], totals[1])))
			_, err := set(s.zc, totals[0], totals[1])
			require.ErrorIs(t, err, api.ErrConflict)
			s.Advance(time.Minute)
		}
		assert.Len(t, s.writes, 3)
	})
}

func TestLostReplyIsFoundOutAndLeavesNoDoubt(t *testing.T) {
	for _, kind := range []sandbox.FaultKind{sandbox.ApplyThenDrop, sandbox.ServerErrorThenApply} {
		forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
			s.SetLag(sandbox.Lag{Lists: 10 * time.Second, Writes: 10 * time.Second})
			s.Inject(sandbox.Fault{Operation: op, Kind: kind})
			assert.Equal(t, "recovered", s.must(set(s.zc, 6, 9, api.IdempotencyKey("k"))))
			assert.Empty(t, s.inDoubt())
			assert.Equal(t, "replayed", s.must(set(s.zc, 6, 9, api.IdempotencyKey("k"))))
			assert.Len(t, s.writes, 1)
		})
	}
}

func TestLateWriteHoldsOffEveryOtherChangeUntilItShows(t *testing.T) {
	for _, opts := range [][]api.CallOption{nil, {api.IdempotencyKey("k")}} {
		forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
			s.SetLag(sandbox.Lag{Writes: 5 * time.Minute})
			s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.DropThenApply})
			_, err := set(s.zc, 6, 9, opts...)
			require.ErrorIs(t, err, api.ErrOutcomeUnknown)

			for _, again := range [][]api.CallOption{opts, nil, {api.IdempotencyKey("another")}} {
				_, err = set(s.newClient(), 6, 9, again...)
				require.ErrorIs(t, err, api.ErrOutcomeUnknown)
			}
			_, err = set(s.newClient(), 6, 7)
			require.ErrorIs(t, err, api.ErrConflict)

			s.Advance(6 * time.Minute)
			assert.Equal(t, "recovered", s.must(set(s.newClient(), 6, 9, opts...)))
			assert.Empty(t, s.inDoubt())
			assert.Len(t, s.writes, 1)
		})
	}
}

func TestWriteThatNeverArrivedIsSentAgainOnlyOnceItIsSettled(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
		for _, totals := range [][2]int{{6, 9}, {9, 6}} { // an old order for nine must not pass for the lost one
			s.must(set(s.zc, totals[0], totals[1]))
			s.Advance(time.Minute)
		}
		s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.Drop})
		for range 2 {
			_, err := set(s.zc, 6, 9, api.IdempotencyKey("k"))
			require.ErrorIs(t, err, api.ErrOutcomeUnknown)
			time.Sleep(time.Hour)
		}
		require.NoError(t, api.Settle(t.Context(), s.journal, s.inDoubt()[0].ID, api.DidNotHappen))
		assert.Equal(t, "sent", s.must(set(s.zc, 6, 9, api.IdempotencyKey("k"))))
		assert.Len(t, s.Ledger(), 3)
	})
}

func TestDoubtWithoutAKeyEndsWithTheSettlingTime(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
		s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.Drop})
		_, err := set(s.zc, 6, 9)
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)
		time.Sleep(15 * time.Minute)
		assert.Equal(t, "sent", s.must(set(s.zc, 6, 9)))
		assert.Len(t, s.Ledger(), 1)
	})
}

func TestOfChangesMadeAtOnceOnlyOneIsSent(t *testing.T) {
	for name, c := range map[string]struct {
		ownClient bool
		key       func(i int) []api.CallOption
	}{
		"one key":          {true, func(int) []api.CallOption { return []api.CallOption{api.IdempotencyKey("k")} }},
		"no key":           {true, func(int) []api.CallOption { return nil }},
		"keys of a client": {false, func(i int) []api.CallOption { return []api.CallOption{api.IdempotencyKey(strings.Repeat("k", i+1))} }},
	} {
		t.Run(name, func(t *testing.T) {
			forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
				var calls sync.WaitGroup
				for i := range 5 {
					zc := s.zc
					if c.ownClient {
						zc = s.newClient()
					}
					calls.Go(func() {
						if _, err := set(zc, 6, 9, c.key(i)...); err != nil {
							assert.ErrorIs(t, err, api.ErrConflict)
							assert.NotEqual(t, "one key", name)
						}
					})
				}
				calls.Wait()
				assert.Len(t, s.writes, 1)
			})
		})
	}
}

func TestChangeThatTimesOutIsFoundByTheNextCall(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.HangThenApply})
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := s.zc.Billing.Plans.SetHosts(ctx, s.account, zoom.HostChange{From: 6, To: 9})
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)

		changed, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9})
		require.NoError(t, err)
		assert.True(t, changed.Recovered)
	})
}

func TestKeyThatTookEffectElsewhereIsNoSuccessHere(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		s.must(set(s.zc, 6, 9, api.IdempotencyKey("k")))
		_, err := set(s.newClient(api.WithBaseURL(s.URL()+"/elsewhere")), 6, 9, api.IdempotencyKey("k"))
		require.ErrorIs(t, err, api.ErrConflict)
	})
}
