// Package settings holds what the public options set, out of callers' sight.
package settings

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/traffic"
)

// Client is what an api.Option sets.
type Client struct {
	BaseURL, TokenURL string
	HTTP              *http.Client
	Logger            *slog.Logger
	Observer          func(context.Context, CallReport)
	Traffic           *traffic.Log
	Retries           int
	Timeout           time.Duration
	MaxResponseSize   int64
	ReadOnly          bool
	Limiter           Limiter
	TokenStore        TokenStore
	Journal           Journal

	// Rates is set by one vendor's option, and RatesOf names that vendor.
	Rates   map[wire.RateLabel]Rate
	RatesOf string

	// Err is what an option found wrong with its argument.
	Err error
}

// Rate is the pace of one bucket of requests.
type Rate struct {
	Bucket   string
	Interval time.Duration
	Burst    int
}

// Limiter mirrors api.Limiter, which this package cannot import.
type Limiter interface {
	Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error
	Pause(ctx context.Context, bucket string, d time.Duration)
}

// TokenStore mirrors api.TokenStore.
type TokenStore interface {
	Lock(ctx context.Context, key string) (unlock func(), err error)
	Load(ctx context.Context, key string) ([]byte, error)
	Save(ctx context.Context, key string, value []byte) error
}

// Call is what an api.CallOption sets.
type Call struct {
	Capture      func(status int, header http.Header, body string)
	Capped       *bool
	Items        *[]json.RawMessage
	InvoiceOwner *string
	Multipart    bool
	Fields       []Field
	Query        url.Values

	IdempotencyKey *string
	Replayed       *bool // where to say whether the result came from the journal
	Confirm        func(context.Context, Proposal) error

	// These are for guarded changes.
	MaxPrice     *wire.Decimal
	WaitForTotal bool
}

// Proposal has the fields of api.Proposal.
type Proposal struct {
	Method, URL             string
	Header                  http.Header
	Body                    string
	Customer, Product, Line string
	Date                    wire.Date
	Price, Monthly          wire.Decimal
	Currency                string
	Warnings                []string
}

// CallReport has the fields of api.CallReport.
type CallReport struct {
	Vendor                        string
	Operation                     *wire.Operation
	Path, Key, Reference, Outcome string
	StatusCode                    int
	TrackingID                    string
	Attempts                      int
	Duration, RateLimitWait       time.Duration
	Err                           error
}

// Field is a value that a caller sets in a JSON body, at a dotted path.
type Field = request.Field

// CallOf applies call options.
func CallOf[Option ~func(*Call)](opts []Option) Call {
	if len(opts) == 0 { // the usual case, kept off the heap
		return Call{}
	}
	var call Call
	for _, opt := range opts {
		if opt != nil {
			opt(&call)
		}
	}
	return call
}
