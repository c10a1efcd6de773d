// Command xero turns a statement into Xero's import file for sales invoices, with one invoice for each customer and currency.
// It reads your prices and never your costs, though Zoom's tax, which is passed on at cost, may be a row.
// Copy it, and change columns and row for another accounting system.
//
//	partnerbill invoices --markups contracts.csv --format json > statement.json
//	go run ./examples/xero -account 200 -tax "20% (VAT on Income)" < statement.json > xero.csv
//
// The columns are those of Xero's template, as other programs and guides show it. No Xero has read this program's output.
package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"time"
)

var columns = strings.Split("*ContactName,EmailAddress,POAddressLine1,POAddressLine2,POAddressLine3,POAddressLine4,POCity,PORegion,"+
	"POPostalCode,POCountry,*InvoiceNumber,Reference,*InvoiceDate,*DueDate,Total,InventoryItemCode,*Description,*Quantity,*UnitAmount,"+
	"Discount,*AccountCode,*TaxType,TaxAmount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2,Currency,BrandingTheme", ",")

// statement is the part of the JSON of "partnerbill invoices" that is needed here. Amounts stay as their digits.
type statement struct {
	To                  string
	Complete            bool
	Lines               []line
	Findings, Unchecked []struct{ Detail string }
}

type line struct {
	Source, Customer, Document, Kind, Product, Currency, Rate string
	Quantity, Markup, Price                                   json.Number

	CustomerID string `json:"customer_id"`
	Number     string `json:"zoom_account_number"`
	Start      string `json:"period_start"`
	End        string `json:"period_end"`
}

type settings struct {
	account, tax, dates string
	daysToPay           int
}

func main() {
	var s settings
	flag.StringVar(&s.account, "account", "200", "the code of your sales account")
	flag.StringVar(&s.tax, "tax", "Tax on Sales", "the name of your tax rate, as Xero shows it")
	flag.StringVar(&s.dates, "dates", "02/01/2006", "how to write 2 January 2006; in the US, 01/02/2006")
	flag.IntVar(&s.daysToPay, "days", 30, "the days from the period's end until payment is due")
	flag.Parse()
	log.SetFlags(0)
	if err := s.convert(os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// convert writes all rows or none.
func (s settings) convert(in io.Reader, out io.Writer) error {
	var from statement
	if err := json.NewDecoder(in).Decode(&from); err != nil {
		return fmt.Errorf("reading the JSON of 'partnerbill invoices --format json': %w", err)
	}
	date, err := time.Parse(time.DateOnly, from.To)
	if err != nil || !from.Complete {
		return errors.New("this is no complete statement: see its failures, and make it again")
	}
	rows, owners := [][]string{columns}, map[string][]line{}
	for _, l := range from.Lines {
		contact := strings.ToLower(strings.TrimSpace(l.Customer))
		if l.CustomerID == "" || l.Customer == "" {
			return fmt.Errorf("document %q is for no single known customer: enter it by hand, and take its line out of the JSON", l.Document)
		}
		if markup, _ := l.Markup.Float64(); l.Rate == "default" && markup == 0 {
			return fmt.Errorf("%q has no rate, so its invoice would show what you paid: give it one, even of 0", l.Customer)
		}
		if slices.ContainsFunc(owners[contact], l.isForAnother) {
			return fmt.Errorf("two customers are called %q, and Xero goes by the name: change one in the JSON", l.Customer)
		}
		owners[contact], rows = append(owners[contact], l), append(rows, s.row(l, date))
	}
	if n := len(from.Findings) + len(from.Unchecked); n > 0 {
		log.Printf("Before you send these invoices, see the statement's findings and unchecked: %d.", n)
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// isForAnother tells namesakes apart. One company has an id in each of Zoom's two APIs, and one account number.
func (l line) isForAnother(other line) bool {
	if l.Source == other.Source {
		return l.CustomerID != other.CustomerID
	}
	return l.Number != other.Number && l.Number != "" && other.Number != ""
}

// row bills a line as one unit, since a price divided by its licences may be no whole number of cents.
func (s settings) row(l line, date time.Time) []string {
	if strings.ContainsAny(l.Customer[:1], "=+-@") {
		l.Customer = " " + l.Customer // or a spreadsheet would run it as a formula
	}
	cells := map[string]string{
		"*ContactName": l.Customer, "*InvoiceDate": date.Format(s.dates), "*DueDate": date.AddDate(0, 0, s.daysToPay).Format(s.dates),
		// A second import of one period has the same numbers, so that it can be told from new invoices.
		"*InvoiceNumber": fmt.Sprintf("ZOOM-%s-%s-%s", date.Format("20060102"), l.CustomerID, l.Currency),
		"*Description":   describe(l), "*Quantity": "1", "*UnitAmount": l.Price.String(), "Currency": l.Currency,
		"*AccountCode": s.account, "*TaxType": s.tax,
	}
	row := make([]string, len(columns))
	for i, column := range columns {
		row[i] = cells[column]
	}
	return row
}

// describe leaves out a memo's reason, which Zoom wrote for you, and which may name what you paid.
func describe(l line) string {
	switch {
	case l.Kind == "item":
		text := "Zoom " + strings.TrimPrefix(l.Product, "Zoom ")
		if l.Quantity != "" {
			text += ", quantity " + l.Quantity.String()
		}
		if l.Start != "" && l.End != "" {
			text += ", " + l.Start + " to " + l.End
		}
		return text
	case l.Kind == "tax":
		return "Tax charged by Zoom"
	case strings.HasPrefix(l.Price.String(), "-"):
		return "Zoom credit"
	}
	return "Zoom services"
}
