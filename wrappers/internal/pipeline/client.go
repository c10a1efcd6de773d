// Package pipeline takes a request to a vendor and its reply back. Both vendors share it; [Client.do] shows its stages.
package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Vendor is all that differs between Zoom and Zoho.
type Vendor struct {
	Name string
	// Scheme stands before the token in the Authorization header.
	Scheme   string
	TokenURL string
	// Server returns an operation's URL, unless the caller has given one.
	Server func(*wire.Operation) string
	Rates  map[wire.RateLabel]pacing.Rate
	// MetLimitPerSecond reports whether a 429 is about the rate of its label. If it is nil, no rate is learned.
	MetLimitPerSecond func(*wire.Operation, *api.Error) bool
	// Adjust applies the vendor's own call options.
	Adjust func(*wire.Request, settings.Call)
	// Refusal reads the vendor's error format out of a reply, and reports whether it has a code of failure.
	Refusal func(Reply) (Refusal, bool)
	// Operations are those of the vendor's specs. EffectOf reads the body of one that has targets.
	Operations []*wire.Operation
	EffectOf   func(content []byte) journal.Effect
	// ExplainToken adds advice to a refusal by the token endpoint.
	ExplainToken func(*api.Error)
}

// Client is the pipeline of one vendor account.
type Client struct {
	vendor   Vendor
	settings settings.Client
	tokens   *auth.Tokens
	journal  accountJournal
	hold     pacing.Hold // after a 429

	ratesAssumed bool // no option has set the rates

	// They differ only in the redirects that they follow.
	direct, sameOrigin, anyOrigin *http.Client
}

// New checks the credentials and options, and makes no request.
func New(vendor Vendor, credentials auth.Credentials, opts []api.Option) (*Client, error) {
	s := settings.Client{Journal: settings.DefaultJournal, Retries: 3, Timeout: time.Minute, MaxResponseSize: 32 << 20, RatesOf: vendor.Name}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	s.TokenURL = cmp.Or(s.TokenURL, vendor.TokenURL)
	if err := cmp.Or(credentials.Err, s.Err, checkSettings(vendor, credentials, s), checkJournal(s.Journal)); err != nil {
		return nil, fmt.Errorf("%s: %w", vendor.Name, invalid.Setting(err))
	}
	if s.Logger == nil {
		s.Logger = slog.New(slog.DiscardHandler)
	}
	if s.Limiter == nil {
		s.Limiter = api.NewMemoryLimiter()
	}
	s.Limiter = learning(vendor, s.Limiter)
	ratesAssumed := s.Rates == nil
	if ratesAssumed {
		s.Rates = vendor.Rates
	}
	s.Rates = inBuckets(s.Rates, auth.Key(vendor.Name, s.TokenURL, credentials.Account))

	client := &Client{vendor: vendor, settings: s, ratesAssumed: ratesAssumed}
	client.direct, client.sameOrigin, client.anyOrigin = httpClients(s.HTTP, s.Traffic)
	grant := credentials.Grant(auth.Endpoint{Vendor: vendor.Name, URL: s.TokenURL, HTTP: client.direct, Explain: vendor.ExplainToken})
	if grant.Rotates && s.TokenStore == nil {
		s.Logger.Warn("no token store: the rotating refresh token will be lost when the process ends", "vendor", vendor.Name)
	}
	client.journal = newAccountJournal(s.Journal, credentials.Account)
	client.tokens = auth.New(vendor.Name, grant, s.TokenStore, s.Logger)
	return client, nil
}

func checkSettings(vendor Vendor, credentials auth.Credentials, s settings.Client) error {
	switch {
	case credentials.Grant == nil:
		return errors.New("there are no credentials")
	case s.Retries < 0:
		return errors.New("the number of retries is negative")
	case s.Timeout <= 0:
		return errors.New("the timeout is not positive")
	case s.MaxResponseSize <= 0:
		return errors.New("the response size limit is not positive")
	case s.RatesOf != vendor.Name:
		return fmt.Errorf("an option of package %s was given", s.RatesOf)
	}
	return cmp.Or(checkURL("base URL", s.BaseURL), checkURL("token URL", s.TokenURL), invalid.SetupFaultOf(s.Limiter))
}

// inBuckets gives each rate's bucket a name that belongs to the account.
func inBuckets(rates map[wire.RateLabel]pacing.Rate, account string) map[wire.RateLabel]pacing.Rate {
	named := make(map[wire.RateLabel]pacing.Rate, len(rates))
	for label, rate := range rates {
		rate.Bucket = account + "-" + rate.Bucket
		named[label] = rate
	}
	return named
}
