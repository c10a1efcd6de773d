package api

import (
	"log/slog"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
)

// What the options fill in. The clients read the same types through internal/settings.
type (
	clientSettings = options.Client[Limiter, TokenStore, Journal, CallReport]
	callSettings   = options.Call[Proposal]
)

// Option adjusts a client. Where two set the same thing, the later one counts.
type Option func(*clientSettings)

// WithBaseURL replaces the vendor's URL whole: for Zoom it includes /v2, and for Zoho it stands for both hosts.
// It must be https, unless the host is loopback.
func WithBaseURL(url string) Option { return func(c *clientSettings) { c.BaseURL = url } }

// WithTokenURL replaces the URL of the token endpoint. It must be https, unless the host is loopback.
func WithTokenURL(url string) Option { return func(c *clientSettings) { c.TokenURL = url } }

// WithHTTPClient sends requests through a copy of client, with this library's own redirect policy.
//
// Its transport must not retry: a write that it sends twice is bought twice. Its Timeout, if set, cuts downloads short.
func WithHTTPClient(client *http.Client) Option { return func(c *clientSettings) { c.HTTP = client } }

// WithLogger gives the client a log. Each write leaves one record, with the facts of its [CallReport]. That has the level of an
// error only if the outcome is still unknown when the call returns.
// Retries and failed reads are logged at debug level. No record holds a credential or a body. By default nothing is logged.
func WithLogger(logger *slog.Logger) Option { return func(c *clientSettings) { c.Logger = logger } }

// WithRetries sets how many times a failed call is tried again, where that is safe. The default is 3. A write that may have
// reached the vendor is never tried again. A Zoom client also repeats a request that gets a 429 while it is finding the rate
// limit. Those repeats do not count against n, but are not made if n is 0 and a tier is set.
func WithRetries(n int) Option { return func(c *clientSettings) { c.Retries = n } }

// WithTimeout limits each attempt at a call. The default is one minute.
// An upload or a download may take longer, as long as it never stalls for that long.
func WithTimeout(d time.Duration) Option { return func(c *clientSettings) { c.Timeout = d } }

// WithMaxResponseSize limits a JSON reply, in bytes after decompression. The default is 32 MiB. Downloads have no limit.
func WithMaxResponseSize(bytes int64) Option {
	return func(c *clientSettings) { c.MaxResponseSize = bytes }
}

// WithLimiter paces requests through limiter, which clients can share. [Unlimited] turns pacing off.
// By default each client has a [NewMemoryLimiter] of its own.
func WithLimiter(limiter Limiter) Option { return func(c *clientSettings) { c.Limiter = limiter } }

// WithTokenStore keeps tokens in store, which clients can share. By default each client has a [NewMemoryTokenStore] of its own.
func WithTokenStore(store TokenStore) Option {
	return func(c *clientSettings) { c.TokenStore = store }
}

// ReadOnly makes every write fail with [ErrReadOnly] before it is sent. Previews, searches and validation still work.
func ReadOnly() Option { return func(c *clientSettings) { c.ReadOnly = true } }

// CallOption adjusts one call.
type CallOption func(*callSettings)

// Response is a reply as it came.
type Response struct {
	// StatusCode is the HTTP status.
	StatusCode int
	// Header holds the HTTP headers.
	Header http.Header
	// Body is empty for a download that succeeded.
	Body []byte
	// Replayed is true if nothing was sent, and the reply is the one that the journal keeps for the [IdempotencyKey].
	// Its only header is Zoom's tracking id, and any password in its body is blanked.
	Replayed bool
}

// CaptureResponse stores the call's last reply in r, success or not. Use it to read headers, or fields that the types do not
// have yet. While ranging over a list, r holds the current page.
func CaptureResponse(r *Response) CallOption {
	return func(c *callSettings) {
		c.Replayed = &r.Replayed
		c.Capture = func(status int, header http.Header, body string) {
			*r = Response{StatusCode: status, Header: header, Body: []byte(body)}
		}
	}
}
