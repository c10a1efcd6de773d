package bench_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	billingserver "github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/gen/commerce"
	commerceserver "github.com/partnerbill/partnerbill/gen/commerce/server"
	ogenbilling "github.com/partnerbill/partnerbill/tools/bench/scratch/ogen/billing"
	ogencommerce "github.com/partnerbill/partnerbill/tools/bench/scratch/ogen/commerce"
	stockbilling "github.com/partnerbill/partnerbill/tools/bench/scratch/stock/billing"
	stockcommerce "github.com/partnerbill/partnerbill/tools/bench/scratch/stock/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const token = "an-access-token"

// clients are the contenders. They share one server and one connection pool, and all send a token.
type clients struct {
	url           string
	http          *http.Client
	ours          *zoom.Client
	ogenCommerce  *ogencommerce.Client
	ogenBilling   *ogenbilling.Client
	stockCommerce *stockcommerce.ClientWithResponses
	stockBilling  *stockbilling.ClientWithResponses
}

type commerceToken struct{}

func (commerceToken) OAuth(context.Context, ogencommerce.OperationName) (ogencommerce.OAuth, error) {
	return ogencommerce.OAuth{Token: token}, nil
}

type billingToken struct{}

func (billingToken) OAuth(context.Context, ogenbilling.OperationName) (ogenbilling.OAuth, error) {
	return ogenbilling.OAuth{Token: token}, nil
}

func authorize(_ context.Context, req *http.Request) error {
	req.Header.Set("Authorization", "Bearer "+token)
	return nil
}

func serve(tb testing.TB, body []byte) clients {
	tb.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(body)
	}))
	tb.Cleanup(server.Close)

	c := clients{url: server.URL, http: server.Client()}
	var errs [5]error
	c.ours, errs[0] = zoom.New(zoom.StaticToken(token), api.WithBaseURL(c.url), api.WithHTTPClient(c.http), api.WithLimiter(api.Unlimited))
	c.ogenCommerce, errs[1] = ogencommerce.NewClient(c.url, commerceToken{}, ogencommerce.WithClient(c.http))
	c.ogenBilling, errs[2] = ogenbilling.NewClient(c.url, billingToken{}, ogenbilling.WithClient(c.http))
	c.stockCommerce, errs[3] = stockcommerce.NewClientWithResponses(c.url, stockcommerce.WithHTTPClient(c.http), stockcommerce.WithRequestEditorFn(authorize))
	c.stockBilling, errs[4] = stockbilling.NewClientWithResponses(c.url, stockbilling.WithHTTPClient(c.http), stockbilling.WithRequestEditorFn(authorize))
	require.NoError(tb, errors.Join(errs[:]...))
	return c
}

// floor is bare net/http, reading the body and discarding it.
func (c clients) floor(ctx context.Context, path string) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, c.url+path, nil)
	if err != nil {
		return err
	}
	_ = authorize(ctx, req)
	resp, err := c.http.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	_, err = io.Copy(io.Discard, resp.Body)
	return err
}

// call returns what it decoded.
type call func(context.Context, clients) (any, error)

type work struct {
	name, path        string
	body              []byte
	ours, ogen, stock call
}

func works(tb testing.TB) []work {
	tb.Helper()
	return []work{
		{
			name: "subscriptions", path: "/commerce/subscriptions?page_size=99",
			body: reply(tb, commerceserver.Spec(), "SubscriptionPage", map[string]int{"subscription_list": 99}),
			ours: func(ctx context.Context, c clients) (any, error) {
				return c.ours.Commerce.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{PageSize: 99})
			},
			ogen: func(ctx context.Context, c clients) (any, error) {
				return c.ogenCommerce.ListSubscriptions(ctx, ogencommerce.ListSubscriptionsParams{PageSize: ogencommerce.NewOptInt(99)})
			},
			stock: func(ctx context.Context, c clients) (any, error) {
				resp, err := c.stockCommerce.ListSubscriptionsWithResponse(ctx, &stockcommerce.ListSubscriptionsParams{PageSize: new(99)})
				return resp.GetJSON200(), err
			},
		},
		{
			name: "order", path: "/commerce/orders/R1",
			body: reply(tb, commerceserver.Spec(), "Order", map[string]int{"create_subscription": 5, "amend_subscriptions": 2, "offers": 5, "charges": 2}),
			ours: func(ctx context.Context, c clients) (any, error) { return c.ours.Commerce.Orders.Get(ctx, "R1") },
			ogen: func(ctx context.Context, c clients) (any, error) {
				return c.ogenCommerce.GetOrder(ctx, ogencommerce.GetOrderParams{OrderReferenceId: "R1"})
			},
			stock: func(ctx context.Context, c clients) (any, error) {
				resp, err := c.stockCommerce.GetOrderWithResponse(ctx, "R1")
				return resp.GetJSON200(), err
			},
		},
		{
			name: "plans", path: "/accounts/A1/plans",
			body: reply(tb, billingserver.Spec(), "Plans", nil),
			ours: func(ctx context.Context, c clients) (any, error) { return c.ours.Billing.Plans.Get(ctx, "A1") },
			ogen: func(ctx context.Context, c clients) (any, error) {
				return c.ogenBilling.GetPlans(ctx, ogenbilling.GetPlansParams{AccountId: "A1"})
			},
			stock: func(ctx context.Context, c clients) (any, error) {
				resp, err := c.stockBilling.GetPlansWithResponse(ctx, "A1")
				return resp.GetJSON200(), err
			},
		},
		{
			name: "tiny", path: "/accounts/A1",
			body: []byte(`{"id":"A1","account_number":7,"reseller":true}`),
			ours: func(ctx context.Context, c clients) (any, error) { return c.ours.Billing.SubAccounts.Get(ctx, "A1") },
			ogen: func(ctx context.Context, c clients) (any, error) {
				return c.ogenBilling.GetSubAccount(ctx, ogenbilling.GetSubAccountParams{AccountId: "A1"})
			},
			stock: func(ctx context.Context, c clients) (any, error) {
				resp, err := c.stockBilling.GetSubAccountWithResponse(ctx, "A1")
				return resp.GetJSON200(), err
			},
		},
	}
}
