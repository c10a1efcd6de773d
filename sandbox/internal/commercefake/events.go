package commercefake

import (
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// statusChange is the payload of a webhook. Those of orders and quotes carry no number.
type statusChange struct {
	AccountID string       `json:"account_id"`
	Account   accountEvent `json:"account,omitzero"`
	Deal      dealEvent    `json:"deal_registration,omitzero"`
	Order     orderEvent   `json:"order,omitzero"`
	Quote     quoteEvent   `json:"quote,omitzero"`
}

type accountEvent struct {
	Reference string                 `json:"create_reference_id"`
	Number    string                 `json:"crm_account_number"`
	Status    commerce.AccountStatus `json:"status"`
}

type dealEvent struct {
	Reference string              `json:"create_reference_id"`
	Number    string              `json:"deal_reg_number"`
	Status    commerce.DealStatus `json:"status"`
}

type orderEvent struct {
	Reference string               `json:"order_reference_id"`
	Status    commerce.OrderStatus `json:"status"`
}

type quoteEvent struct {
	Reference string               `json:"quote_reference_id"`
	Status    commerce.QuoteStatus `json:"status"`
}

func (f *Fake) emit(object string, change statusChange) {
	change.AccountID = fake.PartnerAccountID
	f.env.Emit("commerce."+object+"_status_changed", f.now(), change)
}
