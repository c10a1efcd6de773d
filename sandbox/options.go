package sandbox

import (
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Option adjusts a new sandbox.
type Option func(*config)

type config struct {
	empty      bool // without the default customers
	seed       sown
	start      time.Time
	stopped    bool
	rateLimits bool
	zoomTier   string // empty unless WithZoomTier has set it
	lag        Lag
	latency    time.Duration
	scopes     []string // nil for all
	readings   fake.Readings

	ownAccountOnly bool
}

// Empty starts the sandbox without its default customers.
func Empty() Option { return func(c *config) { c.empty = true } }

// WithClock starts the sandbox's clock at start. It runs on from there.
func WithClock(start time.Time) Option { return func(c *config) { c.start = start } }

// WithStoppedClock stops the clock, which then moves only by [Sandbox.Advance], so that nothing depends on how fast the test
// runs. An order then stays in progress until the clock is advanced, however long its caller waits.
func WithStoppedClock() Option { return func(c *config) { c.stopped = true } }

// WithRateLimits enforces the limits of a Zoom Pro account, Zoom's quotas on invoices and their reports, and Zoho's limits on
// requests and tokens. Limits per second count in real time, and the others by the sandbox's clock. [Sandbox.ZoomOptions] then
// paces a client at Pro's rates, unless it is given a tier.
func WithRateLimits() Option { return func(c *config) { c.rateLimits = true } }

// WithLatency delays every request by d of real time, which [Sandbox.Advance] does not shorten. Concurrent requests wait side
// by side.
func WithLatency(d time.Duration) Option { return func(c *config) { c.latency = d } }

// WithScopes gives the tokens of both vendors these scopes only. By default they have all.
func WithScopes(scopes ...string) Option {
	return func(c *config) { c.scopes = append([]string{}, scopes...) }
}

// allows reports whether tokens carry one of the scopes.
func (c *config) allows(scopes []string) bool {
	return c.scopes == nil || slices.ContainsFunc(scopes, func(scope string) bool { return slices.Contains(c.scopes, scope) })
}

// ZoomOptions returns the options that point a Zoom client at the sandbox. They turn the client's pacing off,
// unless the sandbox has rate limits. They set [api.WithSettlingTime] to the sandbox's present [Lag] and latency.
func (s *Sandbox) ZoomOptions() []api.Option {
	lag := s.Lag()
	opts := append(s.clientOptions(zoomPrefix, zoomTokenPath), api.WithSettlingTime(lag.Lists+lag.Writes+s.config.latency))
	if s.config.rateLimits && s.config.zoomTier == "" {
		opts = append(opts, proRates())
	}
	return slices.Clip(opts)
}

// ZohoOptions is [Sandbox.ZoomOptions] for a Zoho client.
func (s *Sandbox) ZohoOptions() []api.Option { return s.clientOptions("", zohoTokenPath) }

func (s *Sandbox) clientOptions(prefix, tokenPath string) []api.Option {
	opts := []api.Option{api.WithBaseURL(s.URL() + prefix), api.WithTokenURL(s.URL() + tokenPath), api.WithHTTPClient(s.HTTPClient())}
	if !s.config.rateLimits {
		opts = append(opts, api.WithLimiter(api.Unlimited))
	}
	return slices.Clip(opts)
}
