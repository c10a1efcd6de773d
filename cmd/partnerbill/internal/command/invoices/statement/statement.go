// Package statement turns a period's billing documents in Zoom Commerce into lines per customer, and checks them.
//
// The lines of each document add up to its net amount, whatever could be read of it.
package statement

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/wire"
)

// Statement is what Zoom billed in a period. Its rows are in the order of customer, date and document.
type Statement struct {
	report.Report[Line]

	// Documents counts the invoices and memos that have rows.
	Documents int
	// Findings are likely faults in Zoom's billing. Unchecked says where one could not be ruled out.
	Findings, Unchecked []Finding
	// Known has every customer that was seen, also those who were not billed in the period.
	Known []Customer
}

// Kind says what a [Line] stands for.
type Kind string

// The kinds of lines.
const (
	Item        Kind = "item"        // a line of an invoice
	Memo        Kind = "memo"        // a credit or debit memo, of which Zoom shows no lines
	Tax         Kind = "tax"         // tax that an invoice counts and its lines do not, or the reverse
	Unexplained Kind = "unexplained" // the part of an invoice that its lines do not explain
	Unread      Kind = "unread"      // a whole document whose lines could not be read
)

// Heading is what the lines of one document share.
type Heading struct {
	Number, Type, PaymentStatus string
	Date                        time.Time
	Currency                    string
}

// Line is one row of a statement. What Zoom does not say is unset.
type Line struct {
	Document *Heading
	Kind     Kind
	Customer Customer

	Subscription, Product, PriceList, PONumber string

	Start, End          time.Time
	Quantity, Cost, Tax wire.Decimal
	// Markup, in percent, and Price are set by [Statement.Price].
	Markup, Price wire.Decimal

	// charge tells apart the charges of one product, and reason is why Zoom issued the document.
	charge, reason string
	isUsage        bool
}

// Check names what a [Finding] is about.
type Check string

// The checks. The last two never give a finding: they say what is in doubt about a document, or about the period.
const (
	LinesDoNotAddUp Check = "lines_do_not_add_up"
	BilledTwice     Check = "billed_twice"
	BilledAfterEnd  Check = "billed_after_end"
	Document        Check = "document"
	Period          Check = "period"
)

// Finding is the outcome of a check that needs a person's attention.
type Finding struct {
	Check                  Check
	Document, Subscription string
	Customer               Customer
	Currency               string
	Amount                 wire.Decimal
	Text                   string
}

// finding returns a finding about the whole cost of l.
func (l *Line) finding(check Check, text string) Finding {
	return Finding{
		Check: check, Document: l.Document.Number, Subscription: l.Subscription, Customer: l.Customer,
		Currency: l.Document.Currency, Amount: l.Cost, Text: text,
	}
}

func (l *Line) isCharge() bool { return l.Kind == Item && l.Cost.Decimal().IsPositive() }

func (l *Line) hasPeriod() bool { return !l.Start.IsZero() && !l.End.Before(l.Start) }

func (l *Line) period() string { return day(l.Start) + " to " + day(l.End) }

func day(t time.Time) string { return t.Format(time.DateOnly) }

// dayOf returns the day that a date or a time is written with, whatever its zone, or else the zero time.
// It does not read the time of day, which Zoom's own examples get wrong.
func dayOf(written fmt.Stringer) time.Time {
	text := written.String()
	t, _ := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))])
	return t
}
