package scripted

import (
	"context"
	"io"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// ZoomCall is one call of some kind. The functions below give one of each.
type ZoomCall func(context.Context, *zoom.Client) error

// Read gets an order, such as [AnOrder].
func Read(ctx context.Context, c *zoom.Client) error { return ErrOf(c.Commerce.Orders.Get(ctx, "O-1")) }

// Write is a POST that returns a result.
func Write(ctx context.Context, c *zoom.Client) error {
	return ErrOf(c.Billing.Plans.AddAddon(ctx, "A-1", billing.AddonRequest{Type: "webinar500_monthly", Hosts: new(1)}))
}

// BuyHosts is a PUT that returns nothing.
func BuyHosts(ctx context.Context, c *zoom.Client) error {
	return c.Billing.Plans.UpdateBase(ctx, "A-1", billing.BasePlanUpdate{Type: "monthly", IncreasingHosts: new(5)})
}

// Remove is a DELETE.
func Remove(ctx context.Context, c *zoom.Client) error {
	return c.Billing.SubAccounts.Disassociate(ctx, "A-1")
}

// Upload sends a file.
func Upload(ctx context.Context, c *zoom.Client, content io.Reader) error {
	params := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: "Q-1"}
	return ErrOf(c.Commerce.Files.Upload(ctx, params, "order.pdf", content))
}

// Download reads a file to its end.
func Download(ctx context.Context, c *zoom.Client) error {
	file, err := c.Commerce.Files.Download(ctx, "F-1")
	if err != nil {
		return err
	}
	defer file.Close()
	return ErrOf(io.Copy(io.Discard, file))
}

// ReadZoho gets a subscription, such as [ZohoAnswer].
func ReadZoho(ctx context.Context, c *zoho.Client) error { return ErrOf(c.Subscriptions.Get(ctx, 7)) }

// Unseekable hides every method but Read.
func Unseekable(r io.Reader) io.Reader { return ReaderFunc(r.Read) }
