package commercefake

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// DownloadPricebook returns the catalog's list and partner prices: by default, as CSV.
func (f *Fake) DownloadPricebook(
	_ context.Context, r server.DownloadPricebookRequestObject,
) (server.DownloadPricebookResponseObject, error) {
	wanted := r.Params.Currency
	if wanted != "" && !isCurrency(wanted) {
		return nil, fake.Refuse(commerce.ErrDownloadPricebookBadCurrency, "")
	}
	rows := f.pricebook(wanted)
	if r.Params.FileType == commerce.PricebookFormatExcel {
		book, err := workbook(rows)
		if err != nil {
			return nil, fmt.Errorf("writing the price book: %w", err)
		}
		return server.DownloadPricebook200ApplicationVndMsExcelResponse{Body: book, ContentLength: int64(book.Len())}, nil
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return nil, fmt.Errorf("writing the price book: %w", err)
	}
	return server.DownloadPricebook200TextCSVResponse{Body: &text, ContentLength: int64(text.Len())}, nil
}

// pricebook returns a heading and the prices in one currency, or in all if that is empty.
func (f *Fake) pricebook(wanted string) [][]string {
	rows := [][]string{{"offer_name", "price_list_id", "partner_sku_code", "currency", "list_price", "partner_price"}}
	for _, o := range f.catalog.offers {
		for _, currency := range o.currencies {
			if wanted == "" || wanted == currency {
				list, net := cents(o.listPrice(currency)), cents(f.standardRate(o, currency, false).net())
				rows = append(rows, []string{o.Name, o.PriceListID, o.partnerSKU(), currency, list.String(), net.String()})
			}
		}
	}
	return rows
}
