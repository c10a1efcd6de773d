package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const november = `{"to": "2026-11-30", "complete": true, "lines": [
	{"source": "zoom-commerce", "customer_id": "C-1", "customer": "Bolt, Inc.", "document": "I-1", "kind": "item", "product": "Rooms", "quantity": 3,
	 "period_start": "2026-11-01", "period_end": "2026-11-30", "currency": "USD", "cost": 77.77, "markup": 40, "price": 9007199254740993.01},
	{"source": "zoom-commerce", "customer_id": "C-1", "customer": "Bolt, Inc.", "document": "CM-1", "kind": "memo", "product": "Refund of 55.55",
	 "quantity": null, "currency": "USD", "cost": -55.55, "price": -60.10},
	{"source": "zoom-billing", "customer_id": "a2", "customer": "=1+1", "document": "B-1", "kind": "invoice", "currency": "JPY", "cost": 1111, "price": 1200}
]}`

var usual = settings{account: "200", tax: "No VAT", dates: "02/01/2006", daysToPay: 14}

func TestEachCustomerGetsOneInvoiceWithPricesAndNoCosts(t *testing.T) {
	var out strings.Builder
	require.NoError(t, usual.convert(strings.NewReader(november), &out))
	assert.Equal(t, strings.Join(columns, ",")+`
"Bolt, Inc.",,,,,,,,,,ZOOM-20261130-C-1-USD,,30/11/2026,14/12/2026,,,"Zoom Rooms, quantity 3, 2026-11-01 to 2026-11-30",1,9007199254740993.01,,200,No VAT,,,,,,USD,
"Bolt, Inc.",,,,,,,,,,ZOOM-20261130-C-1-USD,,30/11/2026,14/12/2026,,,Zoom credit,1,-60.10,,200,No VAT,,,,,,USD,
" =1+1",,,,,,,,,,ZOOM-20261130-a2-JPY,,30/11/2026,14/12/2026,,,Zoom services,1,1200,,200,No VAT,,,,,,JPY,
`, out.String())
}

func TestStatementThatCouldBillWronglyGivesNoFile(t *testing.T) {
	for cause, in := range map[string]string{
		"no complete statement":    strings.Replace(november, "true", "false", 1),
		"no single known customer": strings.Replace(november, `"a2"`, "null", 1),
		"two customers are called": strings.Replace(november, "C-1", "C-7", 1),
		"would show what you paid": strings.Replace(november, `"markup": 40`, `"markup": 0, "rate": "default"`, 1),
		"--format json":            "source,customer_id",
	} {
		var out strings.Builder
		require.ErrorContains(t, usual.convert(strings.NewReader(in), &out), cause)
		assert.Empty(t, out.String(), cause)
	}
}

func TestNameInBothAPIsIsOneContactOnlyIfItHasOneAccountNumber(t *testing.T) {
	both := strings.NewReplacer(`"=1+1"`, `"Bolt, Inc.", "zoom_account_number": "NUMBER"`, `"C-1"`, `"C-1", "zoom_account_number": "701"`).Replace(november)
	require.NoError(t, usual.convert(strings.NewReader(strings.Replace(both, "NUMBER", "701", 1)), io.Discard))
	require.ErrorContains(t, usual.convert(strings.NewReader(strings.Replace(both, "NUMBER", "799", 1)), io.Discard), "two customers are called")
}
