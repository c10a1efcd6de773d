package scripted

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Made-up secrets, and the least that passes as a success.
const (
	ClientSecret = "s3cret/client+key"
	FirstRefresh = "s3cret-refresh-0"
	StaticToken  = "s3cret-static"

	AnOrder    = `{"header": {"status": "completed"}}`
	AnyResult  = `{"id": "1", "header": {"order_number": "1"}, "plan_base": {"hosts": 1}}` // an invoice, an order or plans
	ZohoAnswer = `{"status": {"code": 200}, "data": {"subscriptionType": 1}}`
	PDF        = "%PDF-1.7 and so on"
)

// Credentials, and options that most tests want.
var (
	ServerToServer = zoom.ServerToServer("account", "client", ClientSecret)
	Rotating       = zoom.RefreshToken("client", ClientSecret, FirstRefresh)
	ZohoRefresh    = zoho.RefreshToken("client", ClientSecret, FirstRefresh)
	Unpaced        = api.WithLimiter(api.Unlimited)
	NoRetries      = api.WithRetries(0)
)

// Request is what a vendor has been sent. The requests to each of its two endpoints count from 1.
type Request struct {
	*http.Request

	N    int
	At   time.Time
	Sent string // the body
}

// Vendor is a transport that records requests and dials nothing.
// It fails the test if a request breaks the spec, or a reply is left open.
type Vendor struct {
	// API answers the calls. Token answers the token endpoint, and is [NewToken] if it is nil.
	API, Token Answer
	// Unchecked spares requests the check against the spec, whose router could not place them, or which are thousands.
	Unchecked bool

	// Calls and Grants are the requests to each. Read them once the calls have returned.
	Calls, Grants []Request

	mu         sync.Mutex
	open       int
	violations error
}

// RoundTrip records the request, and gives its answer.
func (v *Vendor) RoundTrip(req *http.Request) (*http.Response, error) {
	var body bytes.Buffer
	if req.Body != nil {
		defer req.Body.Close()
		if _, err := body.ReadFrom(req.Body); err != nil {
			return nil, err
		}
	}
	var violation error
	if !v.Unchecked && req.Response == nil { // a redirect leads where the vendor says
		violation = spec.CheckRequest(req, body.Bytes())
	}
	log, respond := &v.Calls, v.API
	if strings.HasPrefix(req.URL.Path, "/oauth/") {
		if log, respond = &v.Grants, v.Token; respond == nil {
			respond = NewToken
		}
	}
	v.mu.Lock()
	r := Request{Request: req, N: len(*log) + 1, At: time.Now(), Sent: body.String()}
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

func (v *Vendor) opened(n int) int {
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

// Options connects a client to v, and has v checked when the test ends.
func (v *Vendor) Options(t *testing.T, opts ...api.Option) []api.Option {
	t.Cleanup(func() {
		assert.Zero(t, v.opened(0), "replies left open")
		assert.NoError(t, v.violations)
	})
	return append([]api.Option{api.WithHTTPClient(&http.Client{Transport: v})}, opts...)
}

// Zoom returns a client with the credentials [ServerToServer].
func (v *Vendor) Zoom(t *testing.T, opts ...api.Option) *zoom.Client {
	return v.ZoomAs(t, ServerToServer, opts...)
}

// ZoomAs returns a client with other credentials.
func (v *Vendor) ZoomAs(t *testing.T, credentials zoom.Credentials, opts ...api.Option) *zoom.Client {
	client, err := zoom.New(credentials, v.Options(t, opts...)...)
	require.NoError(t, err)
	return client
}

// Zoho returns a client with the credentials [ZohoRefresh].
func (v *Vendor) Zoho(t *testing.T, opts ...api.Option) *zoho.Client {
	client, err := zoho.New(zoho.EU, ZohoRefresh, v.Options(t, opts...)...)
	require.NoError(t, err)
	return client
}

// TokensUsed lists the Authorization header of each call.
func (v *Vendor) TokensUsed() (headers []string) {
	for _, r := range v.Calls {
		headers = append(headers, r.Header.Get("Authorization"))
	}
	return headers
}

// Clients returns a client of each vendor.
func (v *Vendor) Clients(t *testing.T, opts ...api.Option) calls.Clients {
	return calls.Clients{Zoom: v.Zoom(t, opts...), Zoho: v.Zoho(t, opts...)}
}
