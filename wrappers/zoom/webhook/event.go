package webhook

import (
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// EventType is Zoom's name for a kind of event. It can be one that has no constant here.
type EventType string

// The events of Zoom Commerce.
const (
	// AccountStatusChanged also stands for "account_management.status_changed", as one of Zoom's examples calls it.
	AccountStatusChanged EventType = "commerce.account_status_changed"
	DealStatusChanged    EventType = "commerce.deal_registration_status_changed"
	OrderStatusChanged   EventType = "commerce.order_status_changed"
	QuoteStatusChanged   EventType = "commerce.quote_status_changed"
)

// Event is a request that Zoom has signed. ID and Body are always set; any other field is zero if it cannot be read.
type Event struct {
	// Type says what happened. It is empty if Body is not a JSON object, or names no event.
	Type EventType
	// ID is Zoom's id for the event or, if it sends none, a digest of Body. Use it to recognise a second delivery.
	ID string
	// Time is when it happened, by Zoom's clock.
	Time time.Time
	// AccountID is the Zoom account that the event was sent for.
	AccountID string

	// Account, Deal, Order and Quote hold the payload. Only the one that goes with Type is set, and it is nil too if the payload
	// has an unexpected shape or does not name its object.
	Account *AccountChange
	Deal    *DealChange
	Order   *OrderChange
	Quote   *QuoteChange

	// Body is the request's body as it came. The receiver may keep it.
	Body []byte
}

// AccountChange is an account's new status. Get the account by its CRMAccountNumber or, until it has one, its CreateReferenceID.
type AccountChange struct {
	CreateReferenceID string                 `json:"create_reference_id"`
	CRMAccountNumber  string                 `json:"crm_account_number"`
	Status            commerce.AccountStatus `json:"status"`
}

// DealChange is a deal registration's new status. Get the deal by its DealRegNumber or, until it has one, its CreateReferenceID.
type DealChange struct {
	CreateReferenceID string              `json:"create_reference_id"`
	DealRegNumber     string              `json:"deal_reg_number"`
	Status            commerce.DealStatus `json:"status"`
}

// OrderChange is an order's new status. It does not say why an order failed: get the order by its OrderReferenceID.
type OrderChange struct {
	OrderReferenceID string `json:"order_reference_id"`
	// Deprecated: Zoom does not send it. Get the order by its OrderReferenceID.
	OrderNumber string               `json:"order_number"`
	Status      commerce.OrderStatus `json:"status"`
}

// QuoteChange is a quote's new status. It lacks Zoom's notes: get the quote by its QuoteReferenceID.
type QuoteChange struct {
	QuoteReferenceID string `json:"quote_reference_id"`
	// Deprecated: Zoom does not send it. Get the quote by its QuoteReferenceID.
	QuoteNumber string               `json:"quote_number"`
	Status      commerce.QuoteStatus `json:"status"`
}
