package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Subscriptions is what the partner's customers have bought through Commerce.
type Subscriptions struct{ c *pipeline.Client }

// List gets one page of subscriptions.
//
// By default Zoom shows only active ones of the last month. To see more, make a pass per Status, with Start and End
// in place of Duration. Start bounds the day that a subscription began, so to find renewals set it far back.
// The filter takes only active, pending activation, cancelled and expired.
//
// GET /commerce/subscriptions
func (s *Subscriptions) List(ctx context.Context, params commerce.ListSubscriptionsParams, opts ...api.CallOption) (*commerce.SubscriptionPage, error) {
	return pipeline.JSON[commerce.SubscriptionPage](ctx, s.c, commerce.NewListSubscriptionsRequest(params), opts)
}

// All yields the subscriptions of every page, and then any error.
//
// By default Zoom shows only active ones of the last month. To see more, make a pass per Status, with Start and End
// in place of Duration. Start bounds the day that a subscription began, so to find renewals set it far back.
// The filter takes only active, pending activation, cancelled and expired.
//
// GET /commerce/subscriptions
func (s *Subscriptions) All(ctx context.Context, params commerce.ListSubscriptionsParams, opts ...api.CallOption) iter.Seq2[commerce.SubscriptionSummary, error] {
	return paging.All[commerce.SubscriptionPage, commerce.SubscriptionSummary](ctx, s.c, commerce.NewListSubscriptionsRequest(params), opts)
}

// Get gets a subscription with its lines and terms.
//
// GET /commerce/subscriptions/{subscriptionNumber}
func (s *Subscriptions) Get(ctx context.Context, number string, opts ...api.CallOption) (*commerce.Subscription, error) {
	return pipeline.JSON[commerce.Subscription](ctx, s.c, commerce.NewGetSubscriptionRequest(number), opts)
}

// Versions gets a subscription's history, a version for each change.
//
// GET /commerce/subscriptions/{subscriptionNumber}/versions
func (s *Subscriptions) Versions(ctx context.Context, number string, opts ...api.CallOption) (*commerce.SubscriptionHistory, error) {
	return pipeline.JSON[commerce.SubscriptionHistory](ctx, s.c, commerce.NewListSubscriptionVersionsRequest(number), opts)
}
