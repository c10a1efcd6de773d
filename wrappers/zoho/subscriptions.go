package zoho

import (
	"context"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Get gets an organisation's plans, add-ons and expiry.
//
// GET /api/organization/{zoid}/subscriptionInfo
func (s *Subscriptions) Get(ctx context.Context, zoid int64, opts ...api.CallOption) (*Subscription, error) {
	subscription, err := data[zohomail.SubscriptionReply, zohomail.Subscription](ctx, s.c, zohomail.NewGetSubscriptionRequest(zoid), opts)
	if err != nil {
		return nil, err
	}
	return &Subscription{*subscription}, nil
}

// Subscription is an organisation's subscription. Its methods separate the plans from the add-ons, which Zoho sends in one
// list, and read its type and its expiry.
type Subscription struct{ zohomail.Subscription }

// Plans returns the entries that are plans. Their field Assigned is inferred to count the licences in use.
//
// A free organisation is inferred to have no plan here, although it can hold licences: see
// [zohomail.Organization.LicenseCount].
func (s *Subscription) Plans() []zohomail.Entitlement {
	return slices.DeleteFunc(slices.Clone(s.Entitlements), func(e zohomail.Entitlement) bool { return e.PlanName == "" })
}

// Addons returns the entries that are not plans: the storage add-ons.
func (s *Subscription) Addons() []zohomail.Entitlement {
	return slices.DeleteFunc(slices.Clone(s.Entitlements), func(e zohomail.Entitlement) bool { return e.PlanName != "" })
}

// Expiry returns when the subscription ends or renews. It reports false if Zoho gives no time that can be read.
func (s *Subscription) Expiry() (time.Time, bool) {
	at, err := s.ExpiryTime.Time()
	return at, err == nil
}

// IsTrial reports whether the subscription is a trial or a promotion.
func (s *Subscription) IsTrial() bool { return s.SubscriptionType == zohomail.SubscriptionTypeTrial }

// IsPaid reports whether the subscription is a paid one. A free one is neither paid nor a trial.
func (s *Subscription) IsPaid() bool { return s.SubscriptionType == zohomail.SubscriptionTypePaid }
