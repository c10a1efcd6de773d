package zoom

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"mime/multipart"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/purchase"
)

// InvoiceOwner names, by CRM account number, the account that is invoiced, for a partner that has several.
// Creating a deal takes it, and so do creating and previewing orders and quotes. Any other method fails with [api.ErrInvalid].
func InvoiceOwner(number string) api.CallOption {
	return func(c *settings.Call) { c.InvoiceOwner = &number }
}

// Multipart makes [Plans.UpdateBase] and [Plans.CancelBase] send a multipart form. Zoom documents both that and JSON.
// Any other method fails with [api.ErrInvalid].
func Multipart() api.CallOption {
	return func(c *settings.Call) { c.Multipart = true }
}

// ErrPrice is a change that was not sent because of its price: see [MaxPrice].
var ErrPrice = purchase.ErrPrice

// MaxPrice makes [Subscriptions.SetSeats] get Zoom's preview first, and fail with [ErrPrice] if its net amount is higher, in the
// subscription's currency. Adding licences at an unknown price fails too, so [Plans.SetHosts] and [Plans.SetAddon], which have no
// preview, can then only cut. Any other method fails with [api.ErrInvalid].
//
// With [api.Confirm] and no MaxPrice, a cut whose preview shows a charge fails: Zoom may have read the total as a number to add.
// With either option, so does any change whose previews show that it has, unless MaxPrice is exactly its price; and a preview
// that has errors is [api.ErrConflict].
func MaxPrice(amount wire.Decimal) api.CallOption {
	return func(c *settings.Call) { c.MaxPrice = &amount }
}

// WaitForTotal makes [Subscriptions.SetSeats], [Plans.SetHosts] and [Plans.SetAddon] return only once Zoom shows the new total.
// They wait for the order as [Orders.Wait] does, and then for up to 30 seconds. The error is [api.ErrRejected] if the order fails,
// and [api.ErrNotShown] if the total does not show. Any other method fails with [api.ErrInvalid].
//
// A replay waits too, unless an earlier call has seen the total. Without this option, a success says only that Zoom has accepted
// the change.
func WaitForTotal() api.CallOption { return func(c *settings.Call) { c.WaitForTotal = true } }

func invoiceOwner(opts []api.CallOption) string {
	if number := settings.CallOf(opts).InvoiceOwner; number != nil {
		return *number
	}
	return ""
}

// applyCallOptions refuses an option that would otherwise be dropped in silence.
func applyCallOptions(r *wire.Request, call settings.Call) {
	switch {
	case call.InvoiceOwner == nil:
	case !slices.Contains(takeInvoiceOwner, r.Operation):
		request.Check(r, errors.New("this method does not take the option InvoiceOwner"))
	case strings.TrimSpace(*call.InvoiceOwner) == "":
		request.Check(r, errors.New("the number given to InvoiceOwner is empty"))
	}
	switch {
	case !call.Multipart:
	case !slices.Contains(takeMultipart, r.Operation):
		request.Check(r, errors.New("this method does not take the option Multipart"))
	case r.Err == nil:
		r.Err = asForm(r)
	}
}

// asForm turns a body that is a flat JSON object into a form with the same fields.
func asForm(r *wire.Request) error {
	var fields map[string]json.RawMessage
	err := json.NewDecoder(r.Body).Decode(&fields)
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		var text string
		if json.Unmarshal(fields[name], &text) != nil { // a number or a boolean
			text = string(fields[name])
		}
		err = errors.Join(err, form.WriteField(name, text))
	}
	err = errors.Join(err, form.Close())
	request.Body(r, form.FormDataContentType(), bytes.NewReader(body.Bytes()))
	return err
}
