package api

import (
	"context"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
)

// Proposal is a request that is about to be sent. Passwords in it are blanked. Its text is the caller's and the vendor's, so
// escape it before you show it.
type Proposal struct {
	// Method and URL say where it goes.
	Method, URL string
	// Header has the headers beside those that every request has.
	Header http.Header
	// Body is indented JSON, or a line for each field of a form. A file is shown by its name and size.
	Body string

	// The other fields are set only by SetSeats, SetHosts and SetAddon in package zoom.

	// Customer and Product are names, where the vendor gives them. Line is the plan's code, or the id of the subscription's line.
	Customer, Product, Line string
	// Date is the day on which a change of seats takes effect.
	Date wire.Date
	// Price is the net amount of the change by Zoom's preview, and negative for a credit. Monthly is by how much the monthly
	// charge changes. Each is unset if it is not known: only Commerce has a preview.
	Price, Monthly wire.Decimal
	// Currency is that of Price and Monthly.
	Currency string
	// Warnings are what a person should know before they agree.
	Warnings []string
}

// Confirm shows the request to ask before it is sent. If ask returns an error, nothing is sent, and the call returns that error.
// Use it for a prompt, or for a dry run. On a [ReadOnly] client, a write is shown too, and then fails with [ErrReadOnly].
//
// It is not called if the journal already has the answer, as for a replay. It may take its time: every check of a write is made
// again afterwards, and if the request has changed by then, it is asked again.
//
// With it, SetSeats in package zoom also gets Zoom's preview, and can refuse a change for its price: see MaxPrice there.
func Confirm(ask func(context.Context, Proposal) error) CallOption {
	return func(c *callSettings) { c.Confirm = ask }
}
