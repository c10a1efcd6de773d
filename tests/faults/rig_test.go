package faults

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	clientSecret = "s3cret/client+key"
	firstRefresh = "s3cret-refresh-0"
	staticToken  = "s3cret-static"

	anOrder    = `{"header": {"status": "completed"}}`
	anyResult  = `{"id": "1", "header": {"order_number": "1"}, "plan_base": {"hosts": 1}}` // an invoice, an order or plans
	zohoAnswer = `{"status": {"code": 200}, "data": {"subscriptionType": 1}}`
	pdf        = "%PDF-1.7 and so on"
)

var (
	serverToServer = zoom.ServerToServer("account", "client", clientSecret)
	rotating       = zoom.RefreshToken("client", clientSecret, firstRefresh)
	zohoRefresh    = zoho.RefreshToken("client", clientSecret, firstRefresh)
	unpaced        = api.WithLimiter(api.Unlimited)
	noRetries      = api.WithRetries(0)
)

// request is what a vendor has been sent. The requests to each of its two endpoints count from 1.
type request struct {
	*http.Request

	n    int
	at   time.Time
	body string
}

type answer func(request) (*http.Response, error)

// reply takes headers as pairs of name and value.
func reply(status int, body string, headers ...string) answer {
	return func(r request) (*http.Response, error) {
		resp := &http.Response{
			StatusCode: status, Header: http.Header{}, Request: r.Request,
			Body: io.NopCloser(strings.NewReader(body)), ContentLength: int64(len(body)),
		}
		for pair := range slices.Chunk(headers, 2) {
			resp.Header.Set(pair[0], pair[1])
		}
		return resp, nil
	}
}

func ok(body string) answer { return reply(http.StatusOK, body) }

func fail(err error) answer { return func(request) (*http.Response, error) { return nil, err } }

func hang(r request) (*http.Response, error) {
	<-r.Context().Done()
	return nil, r.Context().Err()
}

func after(d time.Duration, then answer) answer {
	return func(r request) (*http.Response, error) {
		select {
		case <-time.After(d):
			return then(r)
		case <-r.Context().Done():
			return nil, r.Context().Err()
		}
	}
}

// inTurn repeats its last answer.
func inTurn(answers ...answer) answer {
	return func(r request) (*http.Response, error) { return answers[min(r.n, len(answers))-1](r) }
}

func streamed(status int, body func(context.Context) io.Reader) answer {
	return func(r request) (*http.Response, error) {
		return &http.Response{StatusCode: status, Header: http.Header{}, Body: io.NopCloser(body(r.Context())), ContentLength: -1}, nil
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func brokenReader(context.Context) io.Reader { return iotest.ErrReader(io.ErrUnexpectedEOF) }

// dripping gives one piece after each pause. Then it ends or, with stall, hangs.
func dripping(ctx context.Context, pause time.Duration, stall bool, pieces ...string) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		next := time.After(pause)
		if len(pieces) == 0 && !stall {
			return 0, io.EOF
		} else if len(pieces) == 0 {
			next = nil
		}
		select {
		case <-next:
			n := copy(p, pieces[0])
			pieces = pieces[1:]
			return n, nil
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	})
}

// newToken grants token n for an hour, with refresh token n.
func newToken(r request) (*http.Response, error) {
	return ok(fmt.Sprintf(`{"access_token": "s3cret-access-%d", "refresh_token": "s3cret-refresh-%[1]d", "expires_in": 3600}`, r.n))(r)
}

// vendor is a transport that records requests and dials nothing.
// It fails the test if a request breaks the spec, or a reply is left open.
type vendor struct {
	api, token answer
	// oddRoutes spares requests the check against the spec, whose router could not place them.
	oddRoutes bool

	mu            sync.Mutex
	calls, grants []request
	open          int
	violations    error
}

func (v *vendor) RoundTrip(req *http.Request) (*http.Response, error) {
	var body bytes.Buffer
	if req.Body != nil {
		defer req.Body.Close()
		if _, err := body.ReadFrom(req.Body); err != nil {
			return nil, err
		}
	}
	var violation error
	if !v.oddRoutes && req.Response == nil { // a redirect leads where the vendor says
		violation = spec.CheckRequest(req, body.Bytes())
	}
	log, respond := &v.calls, v.api
	if strings.HasPrefix(req.URL.Path, "/oauth/") {
		if log, respond = &v.grants, v.token; respond == nil {
			respond = newToken
		}
	}
	v.mu.Lock()
	r := request{Request: req, n: len(*log) + 1, at: time.Now(), body: body.String()}
	*log = append(*log, r)
	v.violations = errors.Join(v.violations, violation)
	v.mu.Unlock()

	resp, err := respond(r)
	if err == nil {
		v.opened(1)
		resp.Body = countedBody{resp.Body, sync.OnceFunc(func() { v.opened(-1) })}
	}
	return resp, err
}

func (v *vendor) opened(n int) int {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.open += n
	return v.open
}

type countedBody struct {
	io.Reader

	closed func()
}

func (b countedBody) Close() error {
	b.closed()
	return nil
}

func (v *vendor) options(t *testing.T, opts ...api.Option) []api.Option {
	t.Cleanup(func() {
		assert.Zero(t, v.opened(0), "replies left open")
		assert.NoError(t, v.violations)
	})
	return append([]api.Option{api.WithHTTPClient(&http.Client{Transport: v})}, opts...)
}

func (v *vendor) zoom(t *testing.T, opts ...api.Option) *zoom.Client {
	return v.zoomAs(t, serverToServer, opts...)
}

func (v *vendor) zoomAs(t *testing.T, credentials zoom.Credentials, opts ...api.Option) *zoom.Client {
	client, err := zoom.New(credentials, v.options(t, opts...)...)
	require.NoError(t, err)
	return client
}

func (v *vendor) zoho(t *testing.T, opts ...api.Option) *zoho.Client {
	client, err := zoho.New(zoho.EU, zohoRefresh, v.options(t, opts...)...)
	require.NoError(t, err)
	return client
}

// tokensUsed lists the Authorization header of each call.
func (v *vendor) tokensUsed() (headers []string) {
	for _, r := range v.calls {
		headers = append(headers, r.Header.Get("Authorization"))
	}
	return headers
}

// bubble is a subtest on a fake clock, which starts at midnight UTC on 1 January 2000.
func bubble(t *testing.T, name string, test func(*testing.T)) {
	t.Run(name, func(t *testing.T) { synctest.Test(t, test) })
}

func refusal(t *testing.T, err error) *api.Error {
	t.Helper()
	var refused *api.Error
	require.ErrorAs(t, err, &refused)
	return refused
}

// property checks with a fixed seed, unless -rapid.seed gives another.
func property(t *testing.T, check func(*rapid.T)) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("1"))
	}
	rapid.Check(t, check)
}

func together(n int, do func()) {
	var group sync.WaitGroup
	for range n {
		group.Go(do)
	}
	group.Wait()
}

// collect returns the keys of a list's items, and its first error.
func collect[Item any](list iter.Seq2[Item, error], key func(Item) string) (keys []string, err error) {
	for item, itemErr := range list {
		if err = cmp.Or(err, itemErr); itemErr == nil {
			keys = append(keys, key(item))
		}
	}
	return keys, err
}

func errOf[T any](_ T, err error) error { return err }

// One call of each kind.

type zoomCall func(context.Context, *zoom.Client) error

func read(ctx context.Context, c *zoom.Client) error { return errOf(c.Commerce.Orders.Get(ctx, "O-1")) }

func write(ctx context.Context, c *zoom.Client) error {
	return errOf(c.Billing.Plans.AddAddon(ctx, "A-1", billing.AddonRequest{Type: "webinar500_monthly", Hosts: new(1)}))
}

func buyHosts(ctx context.Context, c *zoom.Client) error {
	return c.Billing.Plans.UpdateBase(ctx, "A-1", billing.BasePlanUpdate{Type: "monthly", IncreasingHosts: new(5)})
}

func remove(ctx context.Context, c *zoom.Client) error {
	return c.Billing.SubAccounts.Disassociate(ctx, "A-1")
}

func upload(ctx context.Context, c *zoom.Client, content io.Reader) error {
	params := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: "Q-1"}
	return errOf(c.Commerce.Files.Upload(ctx, params, "order.pdf", content))
}

func download(ctx context.Context, c *zoom.Client) error {
	file, err := c.Commerce.Files.Download(ctx, "F-1")
	if err != nil {
		return err
	}
	defer file.Close()
	return errOf(io.Copy(io.Discard, file))
}

func readZoho(ctx context.Context, c *zoho.Client) error { return errOf(c.Subscriptions.Get(ctx, 7)) }

// unseekable hides every method but Read.
func unseekable(r io.Reader) io.Reader { return readerFunc(r.Read) }
