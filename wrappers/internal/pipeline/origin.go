package pipeline

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
	"github.com/partnerbill/partnerbill/wrappers/internal/traffic"
)

const maxRedirects = 5

// checkURL refuses a URL that credentials must not go to. Its errors never quote it, as it may hold one.
func checkURL(name, raw string) error {
	if raw == "" {
		return nil
	}
	u, err := url.Parse(raw)
	switch {
	case err != nil || u.Hostname() == "" || u.Scheme != "https" && u.Scheme != "http":
		return fmt.Errorf("the %s is not of the form https://host/path", name)
	case u.User != nil || strings.ContainsAny(raw, "?#"):
		return fmt.Errorf("the %s has a user, a query or a fragment", name)
	case !strings.HasSuffix(raw, u.EscapedPath()): // net/url would escape each path anew, and turn an id's %2F into a slash
		return fmt.Errorf("the %s has a character that must be escaped", name)
	case u.Scheme != "https" && !isLoopback(u):
		return fmt.Errorf("the %s must be https, unless its host is loopback", name)
	}
	return nil
}

func isLoopback(u *url.URL) bool {
	return strings.EqualFold(u.Hostname(), "localhost") || net.ParseIP(u.Hostname()).IsLoopback()
}

func isSameOrigin(a, b *url.URL) bool {
	return a.Scheme == b.Scheme && strings.EqualFold(a.Host, b.Host)
}

// sharedTransport serves every client that is given none, so that a discarded client leaves no pool behind.
var sharedTransport = sync.OnceValue(func() *http.Transport {
	return &http.Transport{
		Proxy:                  http.ProxyFromEnvironment,
		OnProxyConnectResponse: checkTunnel,
		DialContext:            (&net.Dialer{Timeout: 15 * time.Second}).DialContext,
		TLSHandshakeTimeout:    10 * time.Second,
		ForceAttemptHTTP2:      true,
		HTTP2:                  &http.HTTP2Config{SendPingTimeout: 30 * time.Second},
		MaxIdleConnsPerHost:    64,
		// A write on a connection that the vendor is just closing has an unknown outcome, so close ours first.
		IdleConnTimeout:        30 * time.Second,
		MaxResponseHeaderBytes: 1 << 20,
	}
})

// proxyError is the status with which a proxy refused to open a connection. net/http would report only the proxy's own words.
type proxyError int

func (e proxyError) Error() string {
	if e == http.StatusProxyAuthRequired {
		return "the proxy wants a login (HTTP 407): give one in HTTPS_PROXY"
	}
	return fmt.Sprintf("the proxy refused to connect (HTTP %d)", int(e))
}

// ProxyStatus is read by the command's doctor.
func (e proxyError) ProxyStatus() int { return int(e) }

func checkTunnel(_ context.Context, _ *url.URL, _ *http.Request, resp *http.Response) error {
	if resp.StatusCode != http.StatusOK {
		return proxyError(resp.StatusCode)
	}
	return nil
}

// httpClients returns copies of base that follow no redirect, those within the origin, and any that is safe for a download.
func httpClients(base *http.Client, log *options.TrafficLog) (direct, sameOrigin, anyOrigin *http.Client) {
	if base == nil {
		base = &http.Client{Transport: sharedTransport()}
	}
	discreet := *base
	discreet.Transport = discreetTransport{base.Transport}
	if base = &discreet; log != nil {
		base = traffic.Around(base, log)
	}
	following := func(allowed func(from, to *url.URL) bool) *http.Client {
		client := *base
		client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
			first := via[0].URL
			if len(via) > maxRedirects || !allowed(first, next.URL) {
				return http.ErrUseLastResponse
			}
			if !isSameOrigin(first, next.URL) { // net/http would let them go to a subdomain or another port
				next.Header.Del("Authorization")
				next.Header.Del("Referer")
			}
			return nil
		}
		return &client
	}
	return following(func(_, _ *url.URL) bool { return false }),
		following(isSameOrigin),
		following(func(from, to *url.URL) bool { return to.Scheme == "https" || isLoopback(from) && isLoopback(to) })
}
