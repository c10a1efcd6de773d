package webhook

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

const (
	urlValidation      EventType = "endpoint.url_validation"
	accountStatusAlias EventType = "account_management.status_changed"
)

// parse never fails: an event that was refused for its shape would be lost.
func parse(body []byte) Event {
	envelope := members(body)
	payload := members(envelope["payload"])
	event := Event{
		Type:      read[EventType](envelope["event"]),
		ID:        read[string](envelope["event_id"]),
		AccountID: read[string](payload["account_id"]),
		Body:      body,
	}
	if event.ID == "" {
		event.ID = fmt.Sprintf("sha256:%x", sha256.Sum256(body))
	}
	if n := read[int64](envelope["event_ts"]); n > 0 {
		event.Time = unixTime(n)
	}

	if event.Type == OrderStatusChanged && payload["order"] == nil && payload["quote"] != nil { // as in Zoom's example of a quote's event
		event.Type = QuoteStatusChanged
	}
	switch event.Type {
	case AccountStatusChanged, accountStatusAlias:
		event.Type = AccountStatusChanged
		if c := read[AccountChange](payload["account"]); c.CreateReferenceID != "" || c.CRMAccountNumber != "" {
			event.Account = &c
		}
	case DealStatusChanged:
		if c := read[DealChange](payload["deal_registration"]); c.CreateReferenceID != "" || c.DealRegNumber != "" {
			event.Deal = &c
		}
	case OrderStatusChanged:
		if c := read[OrderChange](payload["order"]); c.OrderReferenceID != "" || c.OrderNumber != "" {
			event.Order = &c
		}
	case QuoteStatusChanged:
		if c := read[QuoteChange](payload["quote"]); c.QuoteReferenceID != "" || c.QuoteNumber != "" {
			event.Quote = &c
		}
	}
	return event
}

func plainToken(body []byte) string {
	return read[string](members(members(body)["payload"])["plainToken"])
}

// members splits an object, so that an odd member spoils only itself. It gives nil for anything but an object.
func members(object []byte) map[string]json.RawMessage {
	var m map[string]json.RawMessage
	if json.Unmarshal(bytes.TrimPrefix(object, []byte("\uFEFF")), &m) != nil {
		return nil
	}
	return m
}

// read decodes a value as leniently as the client decodes replies. It gives zero for one that does not fit.
func read[T any](value json.RawMessage) T {
	var holder struct {
		Value T `json:"value"`
	}
	if err := decode.Into(`{"value":`+string(value)+`}`, &holder); err != nil {
		var zero T
		return zero
	}
	return holder.Value
}
