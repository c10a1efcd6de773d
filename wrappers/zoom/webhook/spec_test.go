package webhook_test

import (
	"encoding/json"
	"net/http"
	"regexp"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/wrappers/zoom/webhook"
)

func TestEveryWebhookOfTheSpecArrivesWhole(t *testing.T) {
	doc, err := openapi3.NewLoader().LoadFromData(server.Spec())
	require.NoError(t, err)
	var types []webhook.EventType
	for name, item := range doc.Webhooks {
		media := item.GetOperation(http.MethodPost).RequestBody.Value.Content.Get("application/json")
		body, err := json.Marshal(media.Example)
		require.NoError(t, err)
		event := delivered(t, string(body))
		require.EqualValues(t, name, event.Type)
		types = append(types, event.Type)

		type payload struct {
			AccountID string                 `json:"account_id"`
			Account   *webhook.AccountChange `json:"account,omitzero"`
			Deal      *webhook.DealChange    `json:"deal_registration,omitzero"`
			Order     *webhook.OrderChange   `json:"order,omitzero"`
			Quote     *webhook.QuoteChange   `json:"quote,omitzero"`
		}
		again, err := json.Marshal(struct {
			Type    webhook.EventType `json:"event"`
			ID      string            `json:"event_id"`
			Millis  int64             `json:"event_ts"`
			Payload payload           `json:"payload"`
		}{event.Type, event.ID, event.Time.UnixMilli(), payload{event.AccountID, event.Account, event.Deal, event.Order, event.Quote}})
		require.NoError(t, err)
		deprecated := regexp.MustCompile(`"(order|quote)_number":"",`)
		assert.JSONEq(t, string(body), deprecated.ReplaceAllString(string(again), ""), "the types have the example's fields, and no others")
	}
	assert.ElementsMatch(t, types,
		[]webhook.EventType{webhook.AccountStatusChanged, webhook.DealStatusChanged, webhook.OrderStatusChanged, webhook.QuoteStatusChanged})
}
