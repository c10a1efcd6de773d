package journal_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// releasedRecords holds the journal that the release 29989fa left after each of releasedWrites: in done/NAME once the write had
// finished, and in doubt/NAME once its request was lost. No later code can write these files, so they must never change.
const releasedRecords = "testdata/29989fa"

// releasedWrite is one kind of write, to the sandbox's default customers.
type releasedWrite struct {
	name string
	key  string
	// numbered is set for CreateOnce, whose key is the purchase order number.
	numbered bool
	write    func(context.Context, *upgraded, ...api.CallOption) error
	// rival is a guarded change to the same target, if it has one.
	rival func(context.Context, *upgraded, ...api.CallOption) error
}

var releasedWrites = []releasedWrite{
	{name: "order", key: "K-1", write: orderNew},
	{name: "amendment", key: "K-1", write: amendRooms, rival: setRooms(9)},
	{name: "billing", key: "K-1", write: updateBase, rival: setHosts(50)},
	{name: "billing-keyless", write: updateBase, rival: setHosts(50)},
	{name: "zoho", key: "K-1", write: updateStorage},
	{name: "create-once", numbered: true, write: orderOnce},
	{name: "seats", key: "K-1", write: setRooms(6), rival: setRooms(9)},
	{name: "seats-keyless", write: setRooms(6), rival: setRooms(9)},
	{name: "hosts", key: "K-1", write: setHosts(45), rival: setHosts(50)},
	{name: "hosts-keyless", write: setHosts(45), rival: setHosts(50)},
	{name: "raw", key: "K-1", write: putBase, rival: setHosts(50)},
	{name: "raw-keyless", write: putBase, rival: setHosts(50)},
}

func (w releasedWrite) repeat(ctx context.Context, u *upgraded) error {
	if w.key == "" {
		return w.write(ctx, u)
	}
	return w.write(ctx, u, api.IdempotencyKey(w.key))
}

var releaseDay = wire.NewDate(2000, time.January, 1) // in testing/synctest

func (u *upgraded) newSubscription() commerce.OrderRequest {
	customer := u.sandbox.Customers()[0]
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: releaseDay, PONumber: "PO-1"},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: "USD",
			InitialTerm: commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}
}

func orderNew(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	_, err := u.zoom.Commerce.Orders.Create(ctx, u.newSubscription(), opts...)
	return err
}

func orderOnce(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	_, err := u.zoom.Commerce.Orders.CreateOnce(ctx, u.newSubscription(), opts...)
	return err
}

func amendRooms(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	subscription, err := u.zoom.Commerce.Subscriptions.Get(ctx, "A-S0000002")
	if err != nil {
		return err
	}
	rooms := subscription.Lines[1]
	_, err = u.zoom.Commerce.Orders.Create(ctx, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: releaseDay},
		AmendSubscriptions: []commerce.Amendment{{SubscriptionNumber: "A-S0000002", UpdateOffers: []commerce.OfferUpdate{{
			OfferPriceListID: rooms.OfferPriceListID, SubscriptionPriceListID: rooms.SubscriptionPriceListID, Quantity: new(6), StartDate: releaseDay,
		}}}},
	}, opts...)
	return err
}

func setRooms(to int) func(context.Context, *upgraded, ...api.CallOption) error {
	return func(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
		_, err := u.zoom.Commerce.Subscriptions.SetSeats(ctx, "A-S0000002", zoom.SeatChange{Line: "Rooms", From: 4, To: to}, opts...)
		return err
	}
}

func setHosts(to int) func(context.Context, *upgraded, ...api.CallOption) error {
	return func(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
		_, err := u.zoom.Billing.Plans.SetHosts(ctx, "sub-00001", zoom.HostChange{From: 40, To: to}, opts...)
		return err
	}
}

func updateBase(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	return u.zoom.Billing.Plans.UpdateBase(ctx, "sub-00001", billing.BasePlanUpdate{Type: "business_yearly", IncreasingHosts: new(2)}, opts...)
}

// putBase has its members out of order, since the released digest is of the bytes as they were sent.
func putBase(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	body := json.RawMessage(`{"type":"business_yearly","increasing_hosts":2}`)
	return u.zoom.Do(ctx, api.Request{Method: http.MethodPut, Path: "/accounts/sub-00001/plans/base", Body: body}, nil, opts...)
}

func updateStorage(ctx context.Context, u *upgraded, opts ...api.CallOption) error {
	org := u.sandbox.Customers()[0].Zoho.ID
	for user, err := range u.zoho.Storage.All(ctx, org, zohomail.ListStorageParams{}) {
		if err != nil {
			return err
		}
		return u.zoho.Storage.Update(ctx, org, user.UserID, zohomail.StorageUpdate{Mode: zohomail.StorageModeAddons, Addons: []string{"25gb:2"}}, opts...)
	}
	return io.EOF
}

// upgraded is today's clients, set up as the command's are, on a new sandbox. So the vendor does not show the released write.
type upgraded struct {
	sandbox *sandbox.Sandbox
	journal api.Journal
	zoom    *zoom.Client
	zoho    *zoho.Client
}

// RoundTrip gives the sandbox the base URL that the records have a digest of.
func (u *upgraded) RoundTrip(r *http.Request) (*http.Response, error) {
	r = r.Clone(r.Context())
	r.URL.Host = strings.TrimPrefix(u.sandbox.URL(), "https://")
	return u.sandbox.HTTPClient().Transport.RoundTrip(r)
}

func newUpgraded(t *testing.T, dir string) *upgraded {
	t.Helper()
	u := &upgraded{sandbox: sandbox.New(), journal: filestore.NewJournal(dir)}
	t.Cleanup(u.sandbox.Close)
	options := func(base, token string) []api.Option {
		return []api.Option{
			api.WithBaseURL("https://vendor.invalid" + base), api.WithTokenURL("https://vendor.invalid" + token),
			api.WithHTTPClient(&http.Client{Transport: u}), api.WithLimiter(api.Unlimited), api.WithJournal(u.journal), api.JournalEveryWrite(),
		}
	}
	var err error
	u.zoom, err = zoom.New(zoom.ServerToServer(u.sandbox.ZoomCredentials()), options("/v2", "/oauth/token")...)
	require.NoError(t, err)
	u.zoho, err = zoho.New(zoho.US, zoho.RefreshToken(u.sandbox.ZohoCredentials()), options("", "/oauth/v2/token")...)
	require.NoError(t, err)
	return u
}

// afterUpgrade runs test for each released write, two minutes after the release left its record in that state.
func afterUpgrade(t *testing.T, state string, test func(*testing.T, releasedWrite, *upgraded)) {
	t.Helper()
	for _, w := range releasedWrites {
		t.Run(w.name, func(t *testing.T) {
			dir := t.TempDir()
			require.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join(releasedRecords, state, w.name))))
			synctest.Test(t, func(t *testing.T) {
				time.Sleep(2 * time.Minute)
				test(t, w, newUpgraded(t, dir))
			})
		})
	}
}

func TestAReleasedWriteThatFinishedIsReplayed(t *testing.T) {
	afterUpgrade(t, "done", func(t *testing.T, w releasedWrite, u *upgraded) {
		if w.key == "" && !w.numbered {
			writes, err := api.WritesInDoubt(t.Context(), u.journal)
			require.NoError(t, err)
			assert.Empty(t, writes)
			assert.NotErrorIs(t, w.repeat(t.Context(), u), api.ErrJournal, "without a key it is a new write, whose slot has the record")
			return
		}
		assert.NoError(t, w.repeat(t.Context(), u))
		assert.Empty(t, u.sandbox.Ledger())
	})
}

func TestAReleasedWriteInDoubtIsNotSentAgainUntilItIsSettled(t *testing.T) {
	afterUpgrade(t, "doubt", func(t *testing.T, w releasedWrite, u *upgraded) {
		assert.ErrorIs(t, w.repeat(t.Context(), u), api.ErrOutcomeUnknown)
		assert.Empty(t, u.sandbox.Ledger())

		writes, err := api.WritesInDoubt(t.Context(), u.journal)
		require.NoError(t, err)
		require.Len(t, writes, 1)
		require.NoError(t, api.Settle(t.Context(), u.journal, writes[0].ID, api.DidNotHappen))
		assert.NoError(t, w.repeat(t.Context(), u))
		assert.Len(t, u.sandbox.Ledger(), 1)
	})
}

func TestAReleasedWriteInDoubtHoldsBackAGuardedChangeToItsTarget(t *testing.T) {
	afterUpgrade(t, "doubt", func(t *testing.T, w releasedWrite, u *upgraded) {
		if w.rival == nil {
			return
		}
		assert.ErrorIs(t, w.rival(t.Context(), u), api.ErrConflict)
		assert.ErrorIs(t, w.rival(t.Context(), u, api.IdempotencyKey("K-2")), api.ErrConflict)
		assert.Empty(t, u.sandbox.Ledger())
	})
}

func TestAReleasedWriteInDoubtIsNotSentAgainWithItsKeyAddedOrDropped(t *testing.T) {
	afterUpgrade(t, "doubt", func(t *testing.T, w releasedWrite, u *upgraded) {
		switch {
		case w.numbered:
			w.write = orderNew
		case w.key == "":
			w.key = "an afterthought"
		default:
			w.key = ""
		}
		assert.ErrorIs(t, w.repeat(t.Context(), u), api.ErrOutcomeUnknown)
		assert.Empty(t, u.sandbox.Ledger())
	})
}
