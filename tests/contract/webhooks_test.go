package contract_test

import (
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestSandboxSendsEveryWebhookAsTheSpecDescribesIt(t *testing.T) {
	t.Parallel()
	var deliveries []sandbox.Delivery
	for _, journey := range []func(*testing.T, world){resellerJourney, orderJourney} {
		w := newWorld(t)
		w.SendWebhooksTo(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}), "secret")
		journey(t, w)
		deliveries = append(deliveries, w.Deliveries()...)
	}

	webhooks, sent := stub.Load(server.Spec()).Webhooks, map[string]bool{}
	for _, delivery := range deliveries {
		require.Contains(t, webhooks, delivery.Event)
		schema := webhooks[delivery.Event].Post.RequestBody.Value.Content.Get(jsonType).Schema.Value
		var event any
		require.NoError(t, json.Unmarshal(delivery.Body, &event))
		assert.NoError(t, schema.VisitJSON(event), delivery.Event)
		assertSameFields(t, schema, delivery.Body)
		sent[delivery.Event] = true
	}
	assert.Len(t, sent, len(webhooks))
}

// assertSameFields checks what an open schema lets pass: a field that it lacks, or one of its own that is missing.
func assertSameFields(t *testing.T, schema *openapi3.Schema, value json.RawMessage) {
	t.Helper()
	properties, _ := spec.Object(schema)
	if len(properties) == 0 {
		return
	}
	var members map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(value, &members))
	require.Equal(t, slices.Sorted(maps.Keys(properties)), slices.Sorted(maps.Keys(members)))
	for name, property := range properties {
		assertSameFields(t, property, members[name])
	}
}
