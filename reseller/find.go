package reseller

import (
	"context"
	"fmt"

	"github.com/partnerbill/partnerbill/wire"
)

// FindCustomer returns the one customer of a source that has key as its id, Zoom account number or name.
// It reads the source's list of customers, which in Zoom Commerce are those with a subscription in force.
//
// The error is [ErrNoSuchCustomer] if there is none, and [api.ErrInvalid], with their ids, if there are several.
// It never answers from a part of the list.
func FindCustomer(ctx context.Context, v Vendors, source Source, key string) (Customer, error) {
	c := newCollector[struct{}](v, nil, nil)
	if err := c.learnSource(ctx, source); err != nil {
		return Customer{}, fmt.Errorf("looking for the customer %q: %w", key, err)
	}
	return c.known.one(source, key)
}

// learnSource reads a source's list of customers into c.known.
func (c *collector[Row]) learnSource(ctx context.Context, source Source) (err error) {
	switch {
	case source == ZoomBilling && c.Zoom != nil:
		_, err = learnAll(c.known, subAccountsOf(ctx, c.Zoom), subAccountCustomer)
	case source == ZoomCommerce && c.Zoom != nil:
		_, err = learnAll(c.known, subscriptions(ctx, c.Zoom, wire.Date{}), ownerOf)
	case source == ZohoMail && c.Zoho != nil:
		_, err = learnAll(c.known, zohoOrgsOf(ctx, c, newDetailsReader(c.Zoho)), listedOrg.customer)
	default:
		err = invalidf("Vendors has no client for the source %q", source)
	}
	return err
}

// one is find for a caller that must not guess.
func (d *directory) one(source Source, key string) (Customer, error) {
	switch found := d.find(source, key); len(found) {
	case 0:
		return Customer{}, noSuchCustomerError{key}
	case 1:
		return found[0], nil
	default:
		return Customer{}, invalidf("%s: give an id", ambiguity(source, key, found))
	}
}
