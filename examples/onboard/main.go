// Command onboard creates a customer's account in Zoom Commerce, and buys it a year of one product. It does not ask first.
// After any failure or crash, run it again with the same arguments: it buys nothing twice.
//
//	go run ./examples/onboard CUSTOMER.json PO_NUMBER PRODUCT LICENCES
//
// docs/onboarding.md is its guide, and tests/docs runs it into the faults that the guide names.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 5 {
		log.Fatal("usage: onboard CUSTOMER.json PO_NUMBER PRODUCT LICENCES")
	}
	var customer commerce.AccountRequest
	text, err := os.ReadFile(os.Args[1]) //nolint:gosec // the user names their own file
	if err == nil {
		err = json.Unmarshal(text, &customer)
	}
	if err != nil {
		log.Fatal(err)
	}
	licences, err := strconv.Atoi(os.Args[4])
	if err != nil || licences < 1 {
		log.Fatal("LICENCES must be a whole number above 0")
	}
	client, err := zoom.New(
		zoom.ServerToServer(os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("ZOOM_CLIENT_ID"), os.Getenv("ZOOM_CLIENT_SECRET")),
		api.WithBaseURL(os.Getenv("ZOOM_BASE_URL")), api.WithTokenURL(os.Getenv("ZOOM_TOKEN_URL")), // empty means Zoom itself
		api.WithJournal(filestore.NewJournal(os.Getenv("PARTNERBILL_JOURNAL_DIR"))), // remembers the writes across a crash
	)
	if err != nil {
		log.Fatal(err)
	}

	ctx, poNumber := context.Background(), os.Args[2]
	priceList, err := findPriceList(ctx, client, os.Args[3], customer.Currency)
	if err != nil {
		log.Fatal(err)
	}
	account, err := ensureAccount(ctx, client, customer, "account for "+poNumber)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("account", account.CRMAccountNumber)
	subscription, err := ensureOrder(ctx, client, account, poNumber, priceList, licences)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("subscription", subscription)
}

// findPriceList returns the id of a product's yearly price list. It does not choose among several.
func findPriceList(ctx context.Context, client *zoom.Client, product, currency string) (string, error) {
	var capped bool
	found, err := client.Commerce.Catalog.Search(ctx, commerce.OfferSearch{Filters: []commerce.OfferFilter{
		{FilterBy: commerce.OfferFieldCurrency, FilterValue: currency},
		{FilterBy: commerce.OfferFieldOfferType, FilterValue: "plan,standalone"},
		{FilterBy: commerce.OfferFieldBillingPeriod, FilterValue: string(commerce.BillingPeriodAnnual)},
	}}, api.CaptureCapped(&capped))
	if err != nil {
		return "", err
	}
	if capped {
		return "", errors.New("the search met Zoom's limit of 60 offers: add a filter, such as the country")
	}
	var names, ids []string
	for _, offer := range found.Offers {
		names = append(names, offer.OfferName)
		for _, list := range offer.Pricebook {
			if strings.EqualFold(offer.OfferName, product) &&
				list.BillingPeriod == commerce.BillingPeriodAnnual && list.Status == commerce.CatalogStatusActive {
				ids = append(ids, list.PriceListID)
			}
		}
	}
	if len(ids) != 1 {
		return "", fmt.Errorf("%q has %d yearly price lists %v, and one is needed; the products are %q", product, len(ids), ids, names)
	}
	return ids[0], nil
}

// ensureAccount returns the customer's account once Zoom has set it up. It creates one only if Zoom lists none.
func ensureAccount(ctx context.Context, client *zoom.Client, customer commerce.AccountRequest, key string) (*commerce.Account, error) {
	accounts, id := client.Commerce.Accounts, ""
	for listed, err := range accounts.All(ctx, commerce.ListAccountsParams{RelationshipType: commerce.RelationshipEndCustomer, PageSize: 99}) {
		if err != nil {
			return nil, err // the account may be in the part that was not read
		}
		if listed.CRMAccountNumber != "" && listed.AccountName == customer.AccountName && listed.Website == customer.Website {
			id = listed.CRMAccountNumber
			break
		}
	}
	if id == "" {
		// The list can lag behind. If an earlier run has used the key, this returns that run's receipt and sends nothing.
		receipt, err := accounts.Create(ctx, customer, api.IdempotencyKey(key))
		switch {
		case errors.Is(err, api.ErrOutcomeUnknown), errors.Is(err, api.ErrAlreadyDone):
			return nil, fmt.Errorf("the account may exist, so run this again in a few minutes: %w", err)
		case errors.Is(err, api.ErrConflict):
			return nil, fmt.Errorf("the file has changed since an earlier run, or Zoom has such an account: %w", err)
		case err != nil && !errors.Is(err, api.ErrPartialSuccess): // after a partial success the account exists
			return nil, err
		}
		id = receipt.CreateReferenceID
	}
	account, err := accounts.Wait(ctx, id)
	if errors.Is(err, api.ErrPartialSuccess) {
		log.Println("warning:", err)
	} else if err != nil {
		return nil, err
	}
	if len(account.Contacts) == 0 {
		return nil, fmt.Errorf("account %s has no contact to sell to: add one, and run this again", account.CRMAccountNumber)
	}
	return account, nil
}

// ensureOrder buys a year of licences once for each purchase order number, and returns the subscription's number.
func ensureOrder(ctx context.Context, client *zoom.Client, account *commerce.Account, poNumber, priceList string, licences int) (string, error) {
	placed, err := client.Commerce.Orders.CreateOnce(ctx, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(time.Now().UTC()), PONumber: poNumber},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: account.CRMAccountNumber,
			SoldToCRMContactNumber:      account.Contacts[0].CRMContactNumber,
			Currency:                    account.Currency,
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AutoRenew:                   new(true), // the default: Zoom bills another year unless you cancel
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: priceList, Quantity: &licences}},
		}},
	})
	switch {
	case errors.Is(err, api.ErrOutcomeUnknown), errors.Is(err, api.ErrAlreadyDone):
		return "", fmt.Errorf("the order may exist, so run this again later with the same PO number: %w", err)
	case errors.Is(err, api.ErrConflict) && placed != nil:
		return "", fmt.Errorf("%s belongs to another customer's order: %w", poNumber, err)
	case err != nil:
		return "", err
	}
	order, err := client.Commerce.Orders.Wait(ctx, placed.OrderReferenceID)
	if err != nil {
		return "", err
	}
	// CreateOnce returns any order that the customer has under this number, so check that it is the one that was meant.
	for _, subscription := range order.CreateSubscriptions {
		for _, line := range subscription.Offers {
			if line.OfferPriceListID == priceList && line.Quantity == licences {
				return subscription.SubscriptionNumber, nil
			}
		}
	}
	return "", fmt.Errorf("order %s has the number %s, but is for something else: look at it", placed.OrderReferenceID, poNumber)
}
