package write_test

import (
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestAWriteDoneAtAnotherServerIsNeitherReplayedNorSent(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		require.NoError(t, r.order(t.Context(), api.WithBaseURL("https://test.invalid")))

		err := r.order(t.Context(), api.WithBaseURL("https://production.invalid"))

		assert.ErrorIs(t, err, api.ErrConflict)
		assert.ErrorContains(t, err, "another base URL")
		assert.NoError(t, r.order(t.Context(), api.WithBaseURL("https://test.invalid/")))
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestAWriteInDoubtStaysSoBehindANewURL(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.loseReply()

		assert.ErrorIs(t, r.order(t.Context(), api.WithBaseURL("https://proxy.invalid")), api.ErrOutcomeUnknown)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestANamedAccountHasItsOwnKeysWhateverItsCredentials(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		for i, name := range []string{"first", "first", "second", " second\n"} {
			require.NoError(t, r.order(t.Context(), api.WithJournalAccount(name)))
			assert.EqualValues(t, 1+i/2, r.sent.Load())
		}

		_, err := createOrder.WithOptions(cart).Do(t.Context(), calls.Clients{Zoom: r.account("first", "secret")})
		require.NoError(t, err)
		assert.EqualValues(t, 2, r.sent.Load())

		_, err = zoom.New(zoom.StaticToken("token"), api.WithJournalAccount(" "))
		assert.ErrorIs(t, err, api.ErrInvalid)
	})
}

func TestAZohoKeyOutlastsItsRefreshTokenAndStaysInItsRegion(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		update := calls.Named("Zoho.Storage.Update").WithOptions(cart)
		r.answer(update.Reply, 0)
		send := func(region zoho.Region, refreshToken string) error {
			zo, err := zoho.New(region, zoho.RefreshToken("client", "secret", refreshToken), r.options(scripted.Through(r.withTokens))...)
			require.NoError(t, err)
			_, err = update.Do(t.Context(), calls.Clients{Zoho: zo})
			return err
		}

		assert.NoError(t, send(zoho.EU, "old"))
		assert.NoError(t, send(zoho.EU, "new"))
		assert.ErrorIs(t, send(zoho.US, "other"), api.ErrConflict)
		assert.EqualValues(t, 1, r.sent.Load())
	})
}

func TestAFailedJournalDoesNotPassForAKeyThatIsUnused(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.loseReply()
		down := &link{Journal: r.journal}
		down.cut.Store(true)

		err := r.order(t.Context(), api.WithJournal(down))

		assert.ErrorIs(t, err, api.ErrJournal)
		assert.ErrorContains(t, err, "an earlier call may have taken effect")
	})
}

// This pins the recipe too. The traffic log makes the client look for secrets in every request, which must not change it.
func TestGuessingAPasswordFromItsDigestIsSlow(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		r.answer(calls.Reply{}, 0)
		_, err := calls.Named("Zoom.Billing.SubAccounts.Create").WithOptions(cart).Do(t.Context(), r.clients(api.WithTrafficLog(io.Discard)))
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)

		quick := sha256.Sum256([]byte("POST /accounts?\nContent-Type: application/json\n\n" + r.bodies[0]))
		slow, err := pbkdf2.Key(sha256.New, string(quick[:]), []byte("partnerbill journal"), 600_000, sha256.Size)
		require.NoError(t, err)
		assert.NotEqual(t, hex.EncodeToString(quick[:]), r.inDoubt()[0].Digest)
		assert.Equal(t, hex.EncodeToString(slow), r.inDoubt()[0].Digest)
	})
}
