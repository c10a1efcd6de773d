package api

import (
	"net/http"
	"net/url"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
)

// Request is a call that the specs do not describe, for a client's Do method.
type Request struct {
	// Method is the HTTP method, such as "GET".
	Method string
	// Path follows the vendor's base URL, such as "/billing/ai_credits/balance". It starts with one slash, and has no
	// query. Put each id in it through [url.PathEscape].
	Path string
	// Query holds the query parameters. It may be nil.
	Query url.Values
	// Header holds any headers beside those that the client sets itself. It may be nil.
	Header http.Header
	// Body is sent as JSON, written by encoding/json. It is nil for no body, and a [encoding/json.RawMessage] for JSON
	// that you have as text.
	Body any
	// Read says that the call changes nothing although its method is not GET, as with a search. It may then be sent more
	// than once, and a [ReadOnly] client sends it. Never set it on a call that can spend money.
	Read bool
	// RateLabel is the vendor's rate limit that the call counts against. The default is [wire.RateHeavy].
	RateLabel wire.RateLabel
}

// ExtraField sets a field of the call's JSON body, replacing any value from the request's struct. Use it for a field that the
// spec lacks, or for a value that the types cannot send, such as "" or nil for null. The value is written by encoding/json.
//
// The path has the vendor's names joined by dots, and a number for an item of a list: "add_offers.0.note". Missing objects on
// the way are added. The call fails with [ErrInvalid] if it has no JSON body, or the path continues past a string, a number or
// a boolean.
func ExtraField(path string, value any) CallOption {
	return func(c *callSettings) { c.Fields = append(c.Fields, options.Field{Path: path, Value: value}) }
}

// ExtraQuery sets a query parameter, replacing any value from the call's params. Give it again with the same name to send
// several values. On a list it goes with every page, so All refuses the parameter that selects the page.
func ExtraQuery(name, value string) CallOption {
	return func(c *callSettings) {
		if c.Query == nil {
			c.Query = url.Values{}
		}
		c.Query.Add(name, value)
	}
}
