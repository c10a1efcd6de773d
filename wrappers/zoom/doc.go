// Package zoom is the client of the two APIs through which a partner resells Zoom. A partner may have either or both.
//
// Commerce, under [Client.Commerce], works like a sales desk. You create a customer's account, register a deal, ask for a
// quote or place an order from Zoom's catalog, and Zoom turns the order into a subscription in the background.
// Its types are in package [commerce].
//
// Master billing, under [Client.Billing], makes each customer a sub account of your own Zoom account, the master account.
// You buy plans for it by code and change their number of hosts, which are licences, with no quote or order.
// Its types are in package [billing].
//
// Zoom invoices you in both. [BillingDocuments], despite its name, belongs to Commerce and lists its invoices, and
// [CommerceInvoices] gets their items. [BillingInvoices] and [InvoiceReports] belong to master billing. Neither API invoices
// your customers.
//
//	zc, err := zoom.New(zoom.ServerToServer(accountID, clientID, clientSecret))
//	...
//	for subscription, err := range zc.Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{}) {
//		...
//	}
//
// A list has up to three methods. List gets one page, All gets every page, and Everything also gets the records that
// Zoom's default filters hide.
//
// The client gets tokens, keeps within Zoom's rate limits, and retries what is safe to retry. A write is sent at most once: if
// its error is [api.ErrOutcomeUnknown], it may have taken effect. [api.IdempotencyKey] and [Orders.CreateOnce] make a write
// safe to repeat.
//
// To change how many licences a customer has, use [Subscriptions.SetSeats] in Commerce and [Plans.SetHosts] in master billing.
// Package webhook receives the events of Commerce, and package sandbox is a fake of both APIs to test against.
package zoom
