package contract_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/jsontree"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// losses makes a call on a rig that serves its reply, and describes each value that did not get through unchanged.
func losses(t *testing.T, r rig, call calls.Call) []string {
	t.Helper()
	result, err := call.Do(t.Context(), r.Clients)
	// A reply that reports a failure is returned all the same.
	if !errors.Is(err, api.ErrRejected) && !errors.Is(err, api.ErrPartialSuccess) {
		require.NoError(t, err)
	}
	sent := r.lastExchange(t)

	lost := lostParameters(call, sent)
	if call.Body != nil {
		given, got := flatten(t, call.Body), flatten(t, sent.RequestBody)
		lost = append(lost, prefixed("request: ", given.MissingFrom(got))...)
		lost = append(lost, prefixed("added to the request: ", got.MissingFrom(given))...)
	}
	if download, ok := result.(*calls.Download); ok {
		assert.Equal(t, call.Reply.Body, download.Content)
	} else if call.Reply.Body != nil && string(payload(t, call)) != "null" { // an envelope may have no data
		lost = append(lost, prefixed("reply: ", flatten(t, payload(t, call)).MissingFrom(flatten(t, encode(t, result))))...)
	}
	return lost
}

// payload returns the part of a reply that the method returns, which for Zoho is the envelope's data.
func payload(t *testing.T, call calls.Call) []byte {
	t.Helper()
	if !strings.HasPrefix(call.Name, "Zoho.") {
		return call.Reply.Body
	}
	var envelope struct{ Data any }
	require.NoError(t, jsontree.Decode(call.Reply.Body, &envelope))
	return encode(t, envelope.Data)
}

func lostParameters(call calls.Call, sent spec.Exchange) (lost []string) {
	for _, p := range spec.Parameters(call.Operation) {
		given, ok := call.Params[p.Name]
		if !ok {
			continue
		}
		got := map[string]string{
			openapi3.ParameterInPath:   sent.Request.PathValue(p.Name),
			openapi3.ParameterInQuery:  strings.Join(sent.Request.URL.Query()[p.Name], ","),
			openapi3.ParameterInHeader: sent.Request.Header.Get(p.Name),
		}[p.In]
		if want := parameterText(given); got != want {
			lost = append(lost, fmt.Sprintf("parameter: %s: %q became %q", p.Name, want, got))
		}
	}
	return lost
}

func parameterText(value any) string {
	items, ok := value.([]any)
	if !ok {
		return fmt.Sprint(value)
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, ",")
}

func flatten(t *testing.T, data []byte) jsontree.Leaves {
	t.Helper()
	leaves, err := jsontree.Flatten(data)
	require.NoError(t, err)
	return leaves
}

func prefixed(prefix string, lines []string) []string {
	for i := range lines {
		lines[i] = prefix + lines[i]
	}
	return lines
}

func TestValueThatTheTypesLackIsReportedAsLost(t *testing.T) {
	call := calls.Named("Zoom.Billing.SubAccounts.Get")
	call.Reply.Body = []byte(`{"id": "a", "floor": 0}`)

	assert.Equal(t, []string{`reply: floor: "0" is missing`}, losses(t, serve(t, call.Reply), call))
}

func TestParameterThatIsNotSentIsReportedAsLost(t *testing.T) {
	call := calls.Named("Zoom.Commerce.Orders.List").WithParams(calls.Params{"page_size": 0})

	assert.Equal(t, []string{`parameter: page_size: "0" became ""`}, losses(t, serve(t, call.Reply), call))
}

func TestFieldThatIsNotSentIsReportedAsLost(t *testing.T) {
	call := calls.Named("Zoom.Billing.Contacts.Update").WithBody([]byte(`{"city": "Portland", "apt": ""}`))

	assert.Equal(t, []string{`request: apt: "" is missing`}, losses(t, serve(t, call.Reply), call))
}
