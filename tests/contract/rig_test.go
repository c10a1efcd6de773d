package contract_test

import (
	"io"
	"iter"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	jsonType = "application/json"
	formType = "multipart/form-data"
)

// rig is both clients, and all that they have exchanged with their server.
type rig struct {
	calls.Clients
	*spec.Transport
}

// through sends a client's requests through transport, once each.
func through(transport http.RoundTripper) []api.Option {
	return []api.Option{api.WithHTTPClient(&http.Client{Transport: transport}), api.WithRetries(0)}
}

// serve returns a rig on handler. The test fails if an exchange breaks the spec.
func serve(t *testing.T, handler http.Handler) rig {
	t.Helper()
	r := serveAnything(t, handler)
	r.keepToTheSpec(t)
	return r
}

// serveAnything is serve for a test that judges the violations itself.
func serveAnything(t *testing.T, handler http.Handler) rig {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	transport := &spec.Transport{Next: server.Client().Transport}
	return rig{calls.NewClients(t, server.URL, through(transport)...), transport}
}

func (r rig) keepToTheSpec(t *testing.T) {
	t.Helper()
	t.Cleanup(func() { assert.NoError(t, r.Violations()) })
}

func (r rig) lastExchange(t *testing.T) spec.Exchange {
	t.Helper()
	exchanges := r.Exchanges()
	require.NotEmpty(t, exchanges, "nothing was sent")
	return exchanges[len(exchanges)-1]
}

// world is a rig on a sandbox.
type world struct {
	rig
	*sandbox.Sandbox
}

// newWorld returns a world without customers.
func newWorld(t *testing.T) world {
	t.Helper()
	start := time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)
	return connect(t, sandbox.Start(t, sandbox.Empty(), sandbox.WithClock(start), sandbox.WithStoppedClock()))
}

// connect returns a world with new clients. The test fails if an exchange breaks the spec.
func connect(t *testing.T, sb *sandbox.Sandbox, zoomOptions ...api.Option) world {
	t.Helper()
	transport := &spec.Transport{Next: sb.HTTPClient().Transport}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), slices.Concat(sb.ZoomOptions(), through(transport), zoomOptions)...)
	require.NoError(t, err)
	zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), append(sb.ZohoOptions(), through(transport)...)...)
	require.NoError(t, err)
	w := world{rig{calls.Clients{Zoom: zc, Zoho: zo}, transport}, sb}
	w.keepToTheSpec(t)
	return w
}

func (w world) today() wire.Date { return w.inDays(0) }

func (w world) inDays(n int) wire.Date { return wire.DateOf(w.Now().AddDate(0, 0, n)) }

// settle lets the vendor finish what it does in the background.
func (w world) settle() { w.Advance(time.Minute) }

func collect[T any](t *testing.T, list iter.Seq2[T, error]) []T {
	t.Helper()
	var items []T
	for item, err := range list {
		require.NoError(t, err)
		items = append(items, item)
	}
	return items
}

// only returns the one item that a list must have.
func only[T any](t *testing.T, list iter.Seq2[T, error]) T {
	t.Helper()
	items := collect(t, list)
	require.Len(t, items, 1)
	return items[0]
}

func readFile(t *testing.T, file *api.File) string {
	t.Helper()
	content, err := io.ReadAll(file)
	require.NoError(t, err)
	require.NoError(t, file.Close())
	return string(content)
}
