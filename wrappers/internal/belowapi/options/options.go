// Package options has the structs that api's options fill in, out of callers' sight. It cannot import api, so the types
// that api declares are its type parameters. Package settings names the structs with those put in.
package options

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

// Client is what an api.Option sets.
type Client[Limiter, TokenStore, Storage, CallReport any] struct {
	BaseURL, TokenURL string
	HTTP              *http.Client
	Logger            *slog.Logger
	Observer          func(context.Context, CallReport)
	Traffic           *TrafficLog
	Retries           int
	Timeout           time.Duration
	MaxResponseSize   int64
	ReadOnly          bool
	Limiter           Limiter
	TokenStore        TokenStore
	Journal           Journal[Storage]

	// Rates is set by one vendor's option, and RatesOf names that vendor.
	Rates   map[wire.RateLabel]pacing.Rate
	RatesOf string

	// Err is what an option found wrong with its argument.
	Err error
}

// Call is what an api.CallOption sets.
type Call[Proposal any] struct {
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

// Field is a value that a caller sets in a JSON body, at a dotted path.
type Field = request.Field

// Journal is what the options about the journal set.
type Journal[Storage any] struct {
	Storage      Storage // nil for one in memory
	Account      string  // "" for the one that the credentials name
	Retention    time.Duration
	SettlingTime time.Duration
	EveryWrite   bool
}
