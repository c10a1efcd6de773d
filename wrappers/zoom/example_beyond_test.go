package zoom_test

import (
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"net/http"
	"net/http/httptest"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Read the balance of AI credits. Zoom has published no schema for it, so take the JSON as it comes.
func ExampleClient_Do() {
	// The sandbox has no such endpoint. This stand-in's reply is made up.
	standIn := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/billing/ai_credits/balance" {
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, `{"balance": 1250.50}`)
	}))
	defer standIn.Close()
	zc, err := zoom.New(zoom.StaticToken("token"), api.WithBaseURL(standIn.URL))
	if err != nil {
		panic(err)
	}

	var balance json.RawMessage // or a struct of your own, once you have seen a reply
	err = zc.Do(context.Background(), api.Request{Method: http.MethodGet, Path: "/billing/ai_credits/balance"}, &balance)
	if err != nil {
		panic(err)
	}
	fmt.Println(string(balance))
	// Output: {"balance": 1250.50}
}

// Send a field that the spec lacks, and look in the reply for another.
func Example_fieldThatTheSpecLacks() {
	sb, zc, customer := exampleClient()
	defer sb.Close()

	var reply api.Response
	_, err := zc.Commerce.Orders.Preview(context.Background(), exampleOrder(customer, "PO-1001"),
		api.ExtraField("header.new_field", true), api.CaptureResponse(&reply))
	if err != nil {
		panic(err)
	}
	var newer struct {
		PartnerLevel json.RawMessage `json:"partner_level"`
	}
	if err := json.Unmarshal(reply.Body, &newer); err != nil {
		panic(err)
	}
	fmt.Println("has a partner level:", newer.PartnerLevel != nil)
	// Output: has a partner level: false
}

// Clear a contact's suite. An empty string in a struct means "leave it alone", so it has to be sent as an extra field.
func Example_clearAField() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()
	show := func() {
		contact, err := zc.Billing.Contacts.Get(ctx, customer.SubAccountID)
		if err != nil {
			panic(err)
		}
		fmt.Printf("%q\n", contact.Apt)
	}

	if err := zc.Billing.Contacts.Update(ctx, customer.SubAccountID, billing.ContactUpdate{Apt: "Suite 12"}); err != nil {
		panic(err)
	}
	show()
	if err := zc.Billing.Contacts.Update(ctx, customer.SubAccountID, billing.ContactUpdate{}, api.ExtraField("apt", "")); err != nil {
		panic(err)
	}
	show()
	// Output:
	// "Suite 12"
	// ""
}

// orderLister is all that failedOrders needs of Zoom.
type orderLister interface {
	All(context.Context, commerce.ListOrdersParams, ...api.CallOption) iter.Seq2[commerce.OrderSummary, error]
}

var _ orderLister = (*zoom.Orders)(nil) // in production, pass zc.Commerce.Orders

func failedOrders(ctx context.Context, orders orderLister) (numbers []string, err error) {
	for order, err := range orders.All(ctx, commerce.ListOrdersParams{}) {
		if err != nil {
			return nil, err
		}
		if order.Status.Is(commerce.OrderStatusFailed) {
			numbers = append(numbers, order.OrderNumber)
		}
	}
	return numbers, nil
}

type fakeOrders []commerce.OrderSummary

func (f fakeOrders) All(context.Context, commerce.ListOrdersParams, ...api.CallOption) iter.Seq2[commerce.OrderSummary, error] {
	return func(yield func(commerce.OrderSummary, error) bool) {
		for _, order := range f {
			if !yield(order, nil) {
				return
			}
		}
	}
}

// Fake one resource in a unit test: declare an interface with the methods that your code calls.
func Example_fakeOneResource() {
	fmt.Println(failedOrders(context.Background(), fakeOrders{
		{OrderNumber: "O-1", Status: commerce.OrderStatusCompleted},
		{OrderNumber: "O-2", Status: commerce.OrderStatusFailed},
	}))
	// Output: [O-2] <nil>
}
