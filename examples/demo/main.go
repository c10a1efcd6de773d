// Demo runs a reseller's day against a sandbox on a loopback port, and prints each request and what it got.
// It needs no credentials, and reaches no other host.
package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer, opts ...sandbox.Option) error {
	sb := sandbox.New(opts...)
	defer sb.Close()
	sb.AddCustomers(40) // enough for three pages
	server := httptest.NewServer(sb)
	defer server.Close()

	// Against the vendors, the credentials are all that a client needs.
	pointAt := func(base, token string) []api.Option {
		return []api.Option{
			api.WithBaseURL(server.URL + base),
			api.WithTokenURL(server.URL + token),
			api.WithHTTPClient(&http.Client{Transport: tracer{out, server.Client().Transport}}),
			api.WithLimiter(api.Unlimited),
		}
	}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), pointAt("/v2", "/oauth/token")...)
	if err != nil {
		return err
	}
	zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), pointAt("", "/oauth/v2/token")...)
	if err != nil {
		return err
	}

	fmt.Fprintln(out, "A reseller's day, against a sandbox of Zoom and Zoho Mail.")
	d := day{out: out, sandbox: sb, zoom: zc, zoho: zo, customer: sb.Customers()[0]}
	return d.run(ctx)
}

// tracer prints each request with its status.
type tracer struct {
	out  io.Writer
	next http.RoundTripper
}

func (t tracer) RoundTrip(r *http.Request) (*http.Response, error) {
	resp, err := t.next.RoundTrip(r)
	if err == nil {
		fmt.Fprintf(t.out, "  > %s %s %d\n", r.Method, r.URL.Path, resp.StatusCode)
	}
	return resp, err
}
