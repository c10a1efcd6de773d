package sample

import (
	"testing"
	"testing/synctest"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// inMemory runs test with a sandbox, in virtual time.
func inMemory(t *testing.T, test func(*testing.T, *sandbox.Sandbox)) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New()
		defer sb.Close()
		test(t, sb)
	})
}

func clientOf(t *testing.T, sb *sandbox.Sandbox, opts ...api.Option) *zoom.Client {
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), opts...)...)
	if err != nil {
		t.Fatal(err)
	}
	return zc
}

func orderFor(sb *sandbox.Sandbox) commerce.OrderRequest {
	customer := sb.Customers()[0]
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(sb.Now())},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(5)}},
		}},
	}
}
