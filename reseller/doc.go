// Package reseller reports on a reseller's customers at Zoom and Zoho Mail, in one shape for all of the vendors' APIs.
// [Licenses] shows what is bought and used, [Renewals] what renews soon, and [Invoices] what Zoom billed and what to charge for it.
// [PreviewSeats] and [SeatSheet.Apply] change the seats of many customers; nothing else writes.
// The command partnerbill prints these reports. The package reads no file and no setting, and prints nothing.
//
// # Failures
//
// A customer that cannot be read costs a report none of the others. So a report comes back even with an error, and its Failures
// say what it lacks. It is nil only for invalid options, with [api.ErrInvalid].
//
//   - No error: the report is complete. Show its Notes, which say what the vendors cannot tell, and what needs attention.
//   - [api.ErrIncomplete]: some of it was read. Do not take a customer without rows for one that has left.
//   - [ErrNoSuchCustomer]: all was read, and a customer that was asked for does not exist.
//   - Any other error: nothing could be read.
//
// The error also matches the cause of each failure, such as [api.ErrRateLimited] or [context.Canceled].
//
// # Naming a customer
//
// Wherever a customer is asked for, give its [Customer.ID], its Zoom account number, or its whole name or Zoho domain. Letter
// case, spacing and the width of characters do not count. In each [Source] an id wins over a number, and a number over a name.
// A report then has all the rows of the customers found, also those that the vendor lists under an earlier name.
// If a name or a number fits several, a report has them all and says so, and [FindCustomer] refuses it.
package reseller
