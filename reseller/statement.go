package reseller

import "github.com/partnerbill/partnerbill/wire"

// Statement is the result of [Invoices].
type Statement struct {
	// From and To are the period's first and last day.
	From, To wire.Date
	// Rows are in the order of customer, date and document. The costs of a document's rows add up to what Zoom billed with it.
	Rows []Line
	// Documents counts the invoices and memos that have rows.
	Documents int
	// Totals has a total for each currency, and CustomerTotals one for each customer and currency.
	Totals, CustomerTotals []StatementTotal

	// Findings are likely faults in what Zoom billed or what you charge. They change no amount, and are no error.
	Findings []Finding
	// Unchecked says where a fault, or a wrong price, could not be ruled out. Look at both before you bill.
	Unchecked []Finding
	// Notes are sentences for people: what Zoom cannot show, what was left out, and what needs attention.
	Notes []string
	// Failures is empty if the statement is complete.
	Failures []Failure
}

// Line is a row of a [Statement]. What Zoom does not say is unset or empty.
type Line struct {
	Customer Customer
	Document Document
	Kind     LineKind
	PONumber string

	// Subscription is the subscription's number. A memo has that of the charges which it reverses, if they share one.
	Subscription string
	// Product is the product's name, and PriceList the id of its price list. A memo has its reason as its Product.
	Product, PriceList string
	// Start and End are the first and the last day that are charged for.
	Start, End wire.Date
	Quantity   wire.Decimal
	// Credits is the number of the invoice that a memo reverses. If that cannot be traced, it is any reference that Zoom gives.
	Credits string

	Currency string
	// Cost is what Zoom billed, never rounded, and negative for a credit. Tax is what Zoom states, for information.
	Cost, Tax wire.Decimal
	// Price is what the customer pays, before your own tax. It is rounded once, a half away from zero: see [DecimalPlaces].
	// It is unset only in a partial statement.
	Price wire.Decimal
	// Markup or MonthlyPrice is what gave the price. A memo that reverses charges with different rates has neither.
	Markup, MonthlyPrice wire.Decimal
	// Rate says for people where the price comes from, such as "Acme, Rooms", "default" or "as invoice INV0000006".
	Rate string
}

// Document is an invoice or a memo.
type Document struct {
	Number string
	// Type is "invoice", "credit_memo" or "debit_memo", and PaymentStatus "paid" or "unpaid". Zoom may send others.
	Type, PaymentStatus string
	Date                wire.Date
}

// LineKind says what a [Line] stands for. A later release may add kinds.
type LineKind string

// The kinds of line.
const (
	LineItem        LineKind = "item"        // a line of an invoice in Commerce
	LineMemo        LineKind = "memo"        // a credit or debit memo, of which Zoom shows no lines
	LineTax         LineKind = "tax"         // tax that an invoice counts and its lines do not, or the reverse; priced at cost
	LineUnexplained LineKind = "unexplained" // the part of an invoice that its lines do not explain
	LineUnread      LineKind = "unread"      // a whole document whose lines could not be read
	LineInvoice     LineKind = "invoice"     // a whole invoice of master billing; its Cost includes its Tax, which is priced at cost
)

// StatementTotal is the exact sum of some lines in one currency.
type StatementTotal struct {
	// Customer is empty in a total of all customers.
	Customer         Customer
	Currency         string
	Cost, Tax, Price wire.Decimal
	// Margin is the price less the cost of the lines that have a price.
	Margin wire.Decimal
}

// Finding is something on a [Statement] that needs a person's attention.
type Finding struct {
	Kind     FindingKind
	Customer Customer
	// Document and Subscription are numbers.
	Document, Subscription string
	// Amount is the cost of the line in question, unless the Kind says otherwise.
	Amount   wire.Decimal
	Currency string
	// Detail is a sentence or two for people.
	Detail string
}

// FindingKind says what a [Finding] is about. A later release may add kinds.
type FindingKind string

// The kinds of finding. The last three occur only in [Statement.Unchecked].
const (
	LinesDoNotAddUp FindingKind = "lines_do_not_add_up" // Amount is an invoice's total less its lines
	BilledTwice     FindingKind = "billed_twice"        // one subscription is charged twice for the same days
	BilledAfterEnd  FindingKind = "billed_after_end"    // a charge runs past its subscription's end
	BoughtTwice     FindingKind = "bought_twice"        // two subscriptions look like one order, placed twice
	SoldBelowCost   FindingKind = "sold_below_cost"     // Amount is the cost less the price
	DocumentInDoubt FindingKind = "document"            // its lines, its status or its customer is not certain
	PriceInDoubt    FindingKind = "price"               // the price may be wrong, as through tax or an ambiguous rate
	EmptyPeriod     FindingKind = "period"              // there is no document, which may mean the wrong month or account
)
