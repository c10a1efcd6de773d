// Package calls holds a valid call of every operation through its public wrapper, for tests that must hold for all of them.
package calls

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Clients is what calls are made on. A call uses only its own vendor's client.
type Clients struct {
	Zoom *zoom.Client
	Zoho *zoho.Client
}

// Call is one wrapper method with its input. To call it with another input, change a copy.
type Call struct {
	// Operation is what the method calls.
	Operation *wire.Operation
	// Name is the way from [Clients] to the method, such as "Zoom.Commerce.Orders.Create".
	Name string
	// Params holds the path, query and header parameters by their wire names. At first it has the required ones.
	Params Params
	// Body is the JSON request body, or nil if the method takes none.
	Body json.RawMessage
	// Options are passed to the method.
	Options []api.CallOption
	// Reply is a successful answer to the call.
	Reply Reply

	method method
}

// method is the wrapper that makes one call of an operation. specgen lists them all.
type method struct {
	operation        *wire.Operation
	name             string
	download, upload bool
	fixed            []string // the parameters that it sets itself
}

// Params holds parameters by their wire names. A value is anything that encodes as the right JSON.
type Params map[string]any

// Reply is an HTTP response. As an [http.Handler], it answers every request with itself.
type Reply struct {
	Status      int
	ContentType string
	Body        []byte
}

func (r Reply) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	if r.ContentType != "" {
		w.Header().Set("Content-Type", r.ContentType)
	}
	w.WriteHeader(r.Status)
	_, _ = w.Write(r.Body) // the client's error is the one that a test looks at
}

// All returns a call for each method that makes one request, with the spec's examples for input and reply.
// An operation can have several, as when it gives either a status or a file.
func All() []Call {
	all := make([]Call, len(methods))
	for i, m := range methods {
		all[i] = example(m)
	}
	return all
}

// Named returns the call of [All] that has that name. It panics if there is none.
func Named(name string) Call {
	for _, m := range methods {
		if m.name == name {
			return example(m)
		}
	}
	panic(fmt.Sprintf("calls: no call is named %q", name))
}

// WithParams returns c with params added to, or in place of, its own. A nil value leaves a parameter unset.
func (c Call) WithParams(params Params) Call {
	c.Params = maps.Clone(c.Params)
	maps.Copy(c.Params, params)
	return c
}

// WithBody returns c with another JSON request body.
func (c Call) WithBody(body []byte) Call {
	c.Body = body
	return c
}

// WithOptions returns c with other call options.
func (c Call) WithOptions(opts ...api.CallOption) Call {
	c.Options = opts
	return c
}
