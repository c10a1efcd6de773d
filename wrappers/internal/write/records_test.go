package write_test

import (
	"encoding/base64"
	"encoding/json"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func onFiles(t *testing.T, test func(t *testing.T, r *rig, dir string)) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "journal")
	synctest.Test(t, func(t *testing.T) { test(t, newRig(t, filestore.NewJournal(dir)), dir) })
}

func recordFiles(t *testing.T, dir string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*", "*.record"))
	require.NoError(t, err)
	return paths
}

func TestAnyTextIsJustAKey(t *testing.T) {
	onFiles(t, func(t *testing.T, r *rig, dir string) {
		keys := []string{"../../up", "a/b", "A/B", "..", " ", "\x00", "\xff", "\xfe", "é", "e\u0301", "{tag}", strings.Repeat("鍵", api.MaxKeyLength)}
		for _, key := range append(keys, keys...) {
			_, err := createOrder.WithOptions(api.IdempotencyKey(key)).Do(t.Context(), r.clients())
			require.NoError(t, err, "%q", key)
		}
		assert.EqualValues(t, len(keys), r.sent.Load())
		assert.Len(t, recordFiles(t, dir), len(keys))
	})
}

func TestARecordThatCannotBeReadSendsNothingAndIsLeftAlone(t *testing.T) {
	replace := func(old, with string) func(string) string {
		return func(s string) string { return strings.Replace(s, old, with, 1) }
	}
	for name, damage := range map[string]struct {
		edit  func(string) string
		cause string
	}{
		"empty":          {func(string) string { return "" }, "damaged"},
		"cut short":      {func(s string) string { return s[:len(s)-9] }, "damaged"},
		"unknown state":  {replace("in_doubt", "in_limbo"), "damaged"},
		"a newer file":   {replace(`{"version":1,"stored"`, `{"version":2,"stored"`), "format 2, so a newer release"},
		"a newer record": {replace(`{"version":1,"state"`, `{"version":2,"state"`), "format 2, so a newer release"},
	} {
		onFiles(t, func(t *testing.T, r *rig, dir string) {
			r.loseReply()
			path := recordFiles(t, dir)[0]
			content, err := os.ReadFile(path)
			require.NoError(t, err)
			damaged := []byte(damage.edit(string(content)))
			require.NoError(t, os.WriteFile(path, damaged, 0o600))

			err = r.order(t.Context())
			_, listErr := api.WritesInDoubt(t.Context(), r.journal)

			for _, err := range []error{err, listErr} {
				assert.ErrorIs(t, err, api.ErrJournal, name)
				assert.ErrorContains(t, err, damage.cause, name)
			}
			assert.EqualValues(t, 1, r.sent.Load(), name)
			content, _ = os.ReadFile(path)
			assert.Equal(t, damaged, content, name)
		})
	}
}

func TestADirectoryThatCannotBeWrittenSendsNothing(t *testing.T) {
	onFiles(t, func(t *testing.T, r *rig, dir string) {
		require.NoError(t, os.WriteFile(dir, nil, 0o600))

		err := r.order(t.Context())

		assert.ErrorIs(t, err, api.ErrJournal)
		assert.ErrorContains(t, err, dir)
		assert.Zero(t, r.sent.Load())
	})
}

func TestARecordHoldsNoSecretEvenIfTheVendorEchoesIt(t *testing.T) {
	onFiles(t, func(t *testing.T, r *rig, dir string) {
		r.answer(jsonReply(http.StatusCreated, `{"id":"sub-1","owner_id":12345678901234567890,"echo":["Example\u002dOnly-7"],`+
			`"seen":"Bearer zoom-token","first_password":"Made-By-Zoom"}`), 0)
		call := calls.Named("Zoom.Billing.SubAccounts.Create").WithOptions(cart)
		require.Contains(t, string(call.Body), "Example-Only-7")
		first, err := call.Do(t.Context(), r.clients())
		require.NoError(t, err)

		content, err := os.ReadFile(recordFiles(t, dir)[0])
		require.NoError(t, err)
		_, value, _ := strings.Cut(string(content), "\n")
		var record struct{ Reply struct{ Body string } }
		require.NoError(t, json.Unmarshal([]byte(value), &record))
		reply, err := base64.StdEncoding.DecodeString(record.Reply.Body)
		require.NoError(t, err)

		assert.Contains(t, string(reply), "sub-1")
		assert.NotRegexp(t, `Only-7|zoom-token|Made-By-Zoom`, string(content)+string(reply))
		second, err := call.Do(t.Context(), r.clients())
		require.NoError(t, err)
		assert.Equal(t, first, second)
	})
}

// withTokens answers the token endpoint, and leaves the rest to the rig.
func (r *rig) withTokens(req *http.Request) (*http.Response, error) {
	if strings.HasSuffix(req.URL.Path, "/token") {
		return scripted.Response(req, http.StatusOK, `{"access_token":"zoom-token","expires_in":3600}`), nil
	}
	return r.RoundTrip(req)
}

func (r *rig) account(id, secret string) *zoom.Client {
	const url = "https://vendor.invalid"
	zc, err := zoom.New(zoom.ServerToServer(id, "client-"+secret, secret),
		r.options(scripted.Through(r.withTokens), api.WithBaseURL(url), api.WithTokenURL(url+"/token"))...)
	require.NoError(r.t, err)
	return zc
}

func TestAKeyBelongsToTheAccountAndNotToItsSecret(t *testing.T) {
	rigged(t, func(t *testing.T, r *rig) {
		for i, zc := range []*zoom.Client{
			r.account("first", "old"), r.account("first", "new"),
			r.account("second", "old"),
		} {
			_, err := createOrder.WithOptions(cart).Do(t.Context(), calls.Clients{Zoom: zc})
			require.NoError(t, err)
			assert.EqualValues(t, 1+i/2, r.sent.Load())
		}
	})
}

// The files under testdata/format1 pin the names, the records and the digests. They must never change.
func TestRecordsOfFormat1StillHold(t *testing.T) {
	onFiles(t, func(t *testing.T, r *rig, dir string) {
		require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
		time.Sleep(time.Hour)
		zc := r.account("account-1", "secret")
		order := commerce.OrderRequest{
			Header:             commerce.OrderHeader{OrderDate: wire.NewDate(2000, time.January, 1), PONumber: "PO-1"},
			AmendSubscriptions: []commerce.Amendment{{SubscriptionNumber: "S-1"}},
		}
		params := commerce.UploadFileParams{AssociatedReferenceID: "QR-1", AssociatedObjectType: "quote"}
		seats := billing.BasePlanUpdate{Type: "monthly", Hosts: new(5)}

		receipt, err := zc.Commerce.Orders.Create(t.Context(), order, api.IdempotencyKey("order"), zoom.InvoiceOwner("A2"))
		require.NoError(t, err)
		assert.Equal(t, "OR-1", receipt.OrderReferenceID)
		file, err := zc.Commerce.Files.Upload(t.Context(), params, "po.pdf", strings.NewReader("%PDF"), api.IdempotencyKey("upload"))
		require.NoError(t, err)
		assert.Equal(t, "DOC-1", file.DocumentReferenceID)
		assert.ErrorIs(t, zc.Billing.Plans.UpdateBase(t.Context(), "sub-1", seats, api.IdempotencyKey("seats")), api.ErrOutcomeUnknown)
		assert.Zero(t, r.sent.Load())

		r.answer(jsonReply(http.StatusOK, `{"page_count":0,"order_list":[]}`), 0)
		placed, err := zc.Commerce.Orders.CreateOnce(t.Context(), order)
		require.NoError(t, err)
		assert.True(t, placed.Replayed)
		require.Len(t, r.inDoubt(), 1)
		assert.Equal(t, "/accounts/sub-1/plans/base", r.inDoubt()[0].Path)
	})
}

func TestRecordsAreWrittenInFormat1(t *testing.T) {
	onFiles(t, func(t *testing.T, r *rig, dir string) {
		r.answer(calls.Reply{}, 0)
		seats := billing.BasePlanUpdate{Type: "monthly", Hosts: new(5)}
		err := r.account("account-1", "secret").Billing.Plans.UpdateBase(t.Context(), "sub-1", seats, api.IdempotencyKey("seats"))
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)

		name, err := filepath.Rel(dir, recordFiles(t, dir)[0])
		require.NoError(t, err)
		read := func(root string) string {
			content, err := fs.ReadFile(os.DirFS(root), filepath.ToSlash(name))
			require.NoError(t, err)
			_, record, _ := strings.Cut(string(content), "\n")
			return sender.ReplaceAllString(record, "")
		}
		// The second release ignores these members, and must find all of its own as they were.
		const added = `"kind":"key","request":"645befc42f2938d8ca62c02a0809dd467e8f66c3c604d34c42c3d925f215c855",` +
			`"targets":["zoom-84a403c4a9abeff3f21d062e645dc9cc"],"effect":{"line":"monthly","to":5},"settling_ns":900000000000,`
		assert.Equal(t, strings.Replace(read("testdata/format1"), `"time":`, added+`"time":`, 1), read(dir))
	})
}

var sender = regexp.MustCompile(`[A-Z2-7]{26}`)
