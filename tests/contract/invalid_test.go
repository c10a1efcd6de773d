package contract_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// assertRefused checks that call fails as invalid, names the field, and sends nothing.
func assertRefused(t *testing.T, r rig, call calls.Call, field string) {
	t.Helper()
	sent := len(r.Exchanges())

	_, err := call.Do(t.Context(), r.Clients)

	if assert.ErrorIs(t, err, api.ErrInvalid, field) {
		// A missing object is named through the fields that it needs.
		assert.Regexp(t, " "+regexp.QuoteMeta(field)+`(\.\w+)* (is|must|cannot) `, err.Error())
	}
	assert.Equal(t, sent, len(r.Exchanges()), "a request with a bad %s was sent", field) //nolint:testifylint // Len would print every exchange
}

func TestEmptyIDOrMissingParameterIsRefusedUnsent(t *testing.T) {
	for _, call := range calls.All() {
		t.Run(call.Name, func(t *testing.T) {
			r := serve(t, call.Reply)
			for name := range call.Params {
				assertRefused(t, r, call.WithParams(calls.Params{name: nil}), name)
			}
		})
	}
}

func TestEachMissingRequiredFieldIsRefusedUnsent(t *testing.T) {
	t.Parallel()
	for _, call := range calls.All() {
		if call.Body == nil {
			continue
		}
		t.Run(call.Name, func(t *testing.T) {
			r := serve(t, call.Reply)
			schema := spec.JSONBody(call.Operation).Schema.Value
			body := spec.Sample(schema, true)
			_, err := call.WithBody(encode(t, body)).Do(t.Context(), r.Clients)
			require.NoError(t, err, "the whole body must pass, or its refusals prove nothing")

			withoutEachRequired("", schema, body, func(field string) {
				assertRefused(t, r, call.WithBody(encode(t, body)), field)
			})
		})
	}
}

// withoutEachRequired takes each required field, at any depth, out of value for the time of one visit.
func withoutEachRequired(path string, schema *openapi3.Schema, value any, visit func(field string)) {
	switch value := value.(type) {
	case []any:
		withoutEachRequired(path+"[0]", schema.Items.Value, value[0], visit)
	case map[string]any:
		properties, required := spec.Object(schema)
		for _, name := range slices.Sorted(maps.Keys(properties)) {
			field, held := strings.TrimPrefix(path+"."+name, "."), value[name]
			// In Go a boolean cannot be missing, and a struct without its only field is itself missing.
			canBeMissing := !properties[name].Type.Is("boolean") && (len(value) > 1 || path == "" || strings.HasSuffix(path, "]"))
			if canBeMissing && slices.Contains(required, name) {
				delete(value, name)
				visit(field)
				value[name] = held
			}
			withoutEachRequired(field, properties[name], held, visit)
		}
	}
}

var encodings = map[string][]api.CallOption{jsonType: nil, formType: {zoom.Multipart()}}

func TestBasePlanUpdateWithoutAPositiveNumberOfHostsIsRefusedUnsent(t *testing.T) {
	r := serve(t, http.NotFoundHandler())
	for _, opts := range encodings {
		update := calls.Named("Zoom.Billing.Plans.UpdateBase").WithOptions(opts...)

		assertRefused(t, r, update.WithBody([]byte(`{"type": "yearly"}`)), "hosts or increasing_hosts")
		assertRefused(t, r, update.WithBody([]byte(`{"type": "yearly", "hosts": 0}`)), "hosts")
		assertRefused(t, r, update.WithBody([]byte(`{"type": "yearly", "increasing_hosts": -1}`)), "increasing_hosts")
	}
}

func TestCancellationReasonMustBeFromOneToSix(t *testing.T) {
	for _, name := range []string{"Zoom.Billing.Plans.CancelBase", "Zoom.Billing.Plans.CancelAddon"} {
		t.Run(name, func(t *testing.T) {
			call := calls.Named(name)
			r := serve(t, call.Reply)
			because := func(reason int) calls.Call {
				return call.WithBody(fmt.Appendf(nil, `{"action": "cancel", "reason": %d}`, reason))
			}

			assertRefused(t, r, because(-1), "reason")
			assertRefused(t, r, because(7), "reason")
			for reason := 1; reason <= 6; reason++ {
				_, err := because(reason).Do(t.Context(), r.Clients)
				assert.NoError(t, err)
			}
		})
	}
}

func encode(t *testing.T, value any) []byte {
	t.Helper()
	data, err := json.Marshal(value)
	require.NoError(t, err)
	return data
}
