package drift_test

import (
	"fmt"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

// published returns the vendor's document. edits are pairs: text that it has once, and what replaces it.
func published(t testing.TB, edits ...string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/shop.yaml")
	require.NoError(t, err)
	text := string(data)
	for ; len(edits) > 0; edits = edits[2:] {
		require.Equal(t, 1, strings.Count(text, edits[0]), "how often the document has %q", edits[0])
		text = strings.Replace(text, edits[0], edits[1], 1)
	}
	return []byte(text)
}

func compare(t *testing.T, specEdits []string, documents ...[]byte) drift.Report {
	t.Helper()
	var vendor drift.Vendor
	for _, document := range documents {
		require.NoError(t, vendor.Add("shop.yaml", document))
	}
	findings, err := drift.Compare(spectest.Load(t, specEdits...), &vendor)
	require.NoError(t, err)
	return drift.Report{API: spectest.API, Findings: findings}
}

// changes has, by name, edits to the vendor's document and to the spec, and the findings that they must give.
type changes map[string]struct {
	vendor, spec []string
	want         string
}

func (c changes) run(t *testing.T) {
	t.Helper()
	for name, change := range c {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, f := range compare(t, change.spec, published(t, change.vendor...)).Findings {
				line := fmt.Sprintln(fmt.Sprintf("%s:%d", path.Base(f.File), f.Line), f.Change, f.Kind, f.Name, f.Ours, f.Vendor)
				got = append(got, strings.Join(strings.Fields(line), " "))
			}
			assert.Equal(t, change.want, strings.Join(got, "; "))
		})
	}
}

func edit(pairs ...string) []string { return pairs }

const (
	pageNum  = "{ name: page_num, in: query, schema: { type: integer } }"
	gift     = "gift: { type: boolean }"
	currency = "currency: { type: string }"
	created  = "content: { application/json: { schema: { properties: { id: { type: integer } } } } }"
)

func TestChangesToOperationsAreFound(t *testing.T) {
	changes{
		"new":        {vendor: edit("paths:", "paths:\n  /carts: { get: {} }"), want: "openapi.yaml:5 new operation GET /carts"},
		"moved":      {vendor: edit("    post:", "    put:"), want: "openapi.yaml:5 new operation PUT /orders; orders.yaml:23 gone operation POST /orders"},
		"deprecated": {vendor: edit("    post:", "    post:\n      deprecated: true"), want: "orders.yaml:23 changed operation POST /orders current deprecated"},
		"scope":      {vendor: edit("[write]", "[admin]"), want: "orders.yaml:23 gone scope write; orders.yaml:23 new scope admin"},
		"status":     {vendor: edit(`"201"`, `"202"`), want: "orders.yaml:23 new status 202"},
		"no reply":   {vendor: edit(created, ""), want: "orders.yaml:40 gone body application/json"},
		"a reply":    {spec: edit("new order.\n          content:\n            application/json", "new order.\n          content:\n            text/csv"), want: "orders.yaml:23 new body application/json"},
		"request type": {
			vendor: edit("requestBody:\n        content:\n          application/json", "requestBody:\n        content:\n          text/xml"),
			want:   "orders.yaml:23 new body text/xml; orders.yaml:33 gone body application/json",
		},
	}.run(t)
}

func TestRateLabelsAndErrorCodesAreReadFromZoomsProse(t *testing.T) {
	label := func(label string) []string {
		return edit("    post:", "    post:\n      description: \"Places it.\\n\\n**[Rate Limit Label](https://shop.example/limits):** `"+label+"`\"")
	}
	codes := func(status string, codes ...string) []string {
		text := "**HTTP Status Code:** `" + status + "` <br> **Error Code:** `" + strings.Join(codes, "` <br> No. <br> **Error Code:** `") + "`"
		return edit(`        "201":`, `        "`+status+`": { description: "`+text+`" }`+"\n        \"201\":")
	}
	changes{
		"the same label":                    {vendor: label("Heavy")},
		"another label":                     {vendor: label("LIGHT"), want: "orders.yaml:28 changed rate label POST /orders heavy light"},
		"an unknown label":                  {vendor: label("RESOURCE-INTENSIVE"), want: "orders.yaml:28 changed rate label POST /orders heavy resource-intensive"},
		"an excused label":                  {vendor: label("LIGHT"), spec: edit("x-effect: write", "x-deviation: On purpose.")},
		"a known code":                      {vendor: codes("409", "12")},
		"a known code under another status": {vendor: codes("400", "12")},
		"new codes":                         {vendor: codes("409", "13", "12", "14", "13"), want: "orders.yaml:29 new error code 13 HTTP 409; orders.yaml:29 new error code 14 HTTP 409"},
	}.run(t)
}

func TestChangesToParametersAreFound(t *testing.T) {
	changes{
		"new":        {vendor: edit(pageNum, pageNum+"\n        - { name: q, in: query, required: true, schema: { type: string } }"), want: "orders.yaml:3 new parameter q required string"},
		"gone":       {vendor: edit("- "+pageNum, ""), want: "orders.yaml:12 gone parameter page_num"},
		"moved":      {vendor: edit("page_num, in: query", "page_num, in: header"), want: "orders.yaml:3 new parameter page_num integer; orders.yaml:12 gone parameter page_num"},
		"required":   {vendor: edit("name: page_num,", "name: page_num, required: true,"), want: "orders.yaml:12 changed requirement page_num optional required"},
		"type":       {vendor: edit(pageNum, "{ name: page_num, in: query, schema: { type: array } }"), want: "orders.yaml:12 changed type page_num integer array"},
		"deprecated": {vendor: edit("name: page_num,", "name: page_num, deprecated: true,"), want: "orders.yaml:12 changed parameter page_num current deprecated"},
		"enum value": {vendor: edit("enum: [open]", "enum: [open, held]"), want: "orders.yaml:102 new enum value held"},
	}.run(t)
}

func TestChangesToFieldsAreFound(t *testing.T) {
	changes{
		"new in a request":    {vendor: edit(gift, gift+"\n                note: { type: string }", "[sku]", "[sku, note]"), want: "orders.yaml:73 new field note required string"},
		"new in a list":       {vendor: edit("# listed", "\n                        eta: { type: string }"), want: "orders.yaml:83 new field eta string"},
		"gone from a request": {vendor: edit(gift, ""), want: "orders.yaml:81 gone field gift"},
		"gone from one request, though replies have it": {vendor: edit("sku: { type: string } # sent", ""), want: "orders.yaml:71 gone field sku"},
		"gone from every reply":                         {vendor: edit(currency, ""), want: "common.yaml:22 gone field currency"},
		"gone with its own fields":                      {vendor: edit("   orders:", "   list:"), want: "orders.yaml:91 gone field total; orders.yaml:95 new field list array; orders.yaml:100 gone field orders"},
		"type":                                          {vendor: edit("amount: { type: number }", "amount: { type: string }"), want: "common.yaml:21 changed type amount number string"},
		"type with a point":                             {vendor: edit("page_count: { type: integer }", "page_count: { type: number }"), want: "orders.yaml:99 changed type page_count integer number"},
		"type of items":                                 {vendor: edit("items: { type: string }", "items: { type: object }"), want: "orders.yaml:93 changed type tags string object"},
		"a second type":                                 {vendor: edit(gift, "gift: { oneOf: [{ type: boolean }, { type: string }] }"), want: "orders.yaml:81 changed type gift boolean boolean or string"},
		"now required":                                  {vendor: edit("[sku]", "[sku, gift]"), want: "orders.yaml:81 changed requirement gift optional required"},
		"now optional":                                  {vendor: edit("required: [sku]", ""), want: "orders.yaml:71 changed requirement sku required optional"},
		"enum value":                                    {vendor: edit("[open, shipped]", "[open, sent]"), want: "orders.yaml:102 gone enum value shipped; orders.yaml:102 new enum value sent"},
		"now an enum":                                   {vendor: edit(currency, "currency: { const: EUR }"), want: "common.yaml:22 new enum value EUR"},
		"a checked bound":                               {vendor: edit("maximum: 9", "maximum: 1000000"), want: "orders.yaml:80 changed bound quantity maximum 9 maximum 1000000"},
		"deprecated":                                    {vendor: edit(gift, "gift: { type: boolean, deprecated: true }"), want: "orders.yaml:81 changed field gift current deprecated"},
		"now an object that names no type":              {vendor: edit(currency, "currency: { properties: { code: { type: string } } }"), want: "common.yaml:22 changed type currency string object"},
		"now an array that names no type":               {vendor: edit(currency, "currency: { items: { type: string } }"), want: "common.yaml:22 changed type currency string array"},
		"values of a map": {
			vendor: edit(currency, "currency: { additionalProperties: { type: string } }"),
			spec:   edit("currency: { type: string", "currency: { type: object, additionalProperties: { type: integer }"),
			want:   "common.yaml:22 changed type currency integer string",
		},
	}.run(t)
}

func TestWhatIsTheSameOnTheWireIsNoDrift(t *testing.T) {
	changes{
		"names and layout":                  {},
		"a field gone from one reply":       {vendor: edit("id: { type: integer } # listed", "")},
		"a required field of a reply":       {vendor: edit("    Amount:", "    Amount:\n      required: [amount]")},
		"a whole amount":                    {vendor: edit("amount: { type: number }", "amount: { type: integer }")},
		"a parameter as text":               {vendor: edit(pageNum, "{ name: page_num, in: query, schema: { type: string } }")},
		"the token as a header":             {vendor: edit(pageNum, pageNum+"\n        - { name: Authorization, in: header }")},
		"a null type in 3.1":                {vendor: edit("3.0.0", "3.1.0", currency, `currency: { type: [string, "null"] }`)},
		"a type that JSON lacks":            {vendor: edit(currency, "currency: { type: Date }")},
		"stray spaces in a value":           {vendor: edit("[open, shipped]", `[open, "shipped ", null]`)},
		"values left to prose":              {vendor: edit(", enum: [open] ", "", ", enum: [open, shipped]", "")},
		"a scope left to prose":             {vendor: edit("security: [{ auth: [write] }]", "description: Needs `write`.")},
		"an object left undescribed":        {vendor: edit("      properties:\n        amount: { type: number }\n        "+currency, "")},
		"a requirement through allOf":       {vendor: edit("required: [sku]", "allOf: [{ required: [sku] }]")},
		"a requirement of one variant":      {vendor: edit("required: [sku]", "oneOf: [{ required: [sku, gift] }, { required: [sku] }]")},
		"a schema that takes itself in":     {vendor: edit("    Amount:", "    Amount:\n      allOf: [{ $ref: '#/components/schemas/Amount' }]")},
		"a field deprecated in both":        {vendor: edit(gift, "gift: { deprecated: true }"), spec: edit("gift: {", "gift: { deprecated: true,")},
		"a field deprecated in one request": {vendor: edit("string } # sent", "string, deprecated: true }")},
		"a field deprecated in one reply":   {vendor: edit("id: { type: integer } # listed", "id: { type: integer, deprecated: true }")},
		"a schema that holds itself": {
			vendor: edit(currency, currency+"\n        parts: { type: array, items: { $ref: '#/components/schemas/Amount' } }"),
			spec:   edit("        currency:", "        parts: { type: array, items: { $ref: '#/components/schemas/Money' } }\n        currency:"),
		},
	}.run(t)
}

func TestDeviationExcusesAllButWhatTheVendorAdds(t *testing.T) {
	const why = "x-deviation: On purpose."
	status := edit("enum: [open, shipped]", "enum: [open, shipped]\n      "+why)
	changes{
		"a type":                 {vendor: edit(gift, "gift: { type: string }"), spec: edit("gift: {", "gift: { "+why+",")},
		"a requirement":          {vendor: edit("[sku]", "[sku, gift]"), spec: edit("gift: {", "gift: { "+why+",")},
		"a field":                {vendor: edit(gift, ""), spec: edit("gift: {", "gift: { "+why+",")},
		"a parameter":            {vendor: edit("- "+pageNum, ""), spec: edit("name: page_num,", "name: page_num, "+why+",")},
		"a body":                 {vendor: edit(created, ""), spec: edit("example: { id: 8 }", why)},
		"a value":                {vendor: edit("[open, shipped]", "[open]"), spec: status},
		"an operation":           {vendor: edit("    post:", "    x-post:"), spec: edit("x-effect: write", why)},
		"an omission":            {vendor: edit("paths:", "paths:\n  /carts/{a}: { get: {} }"), spec: edit("3.1.0", "3.1.0\nx-omitted: { 'GET /carts/{b}': Too old. }")},
		"a deprecated operation": {vendor: edit("    post:", "    post:\n      deprecated: true"), spec: edit("x-effect: write", why)},
		"all below a path": {
			vendor: edit("paths:", "paths:\n  /carts/{a}/x: { get: {}, put: {} }\n  /carts/{a}/x/y: { get: {} }\n  /carts/{a}/xy: { get: {} }"),
			spec:   edit("3.1.0", "3.1.0\nx-omitted: { '/carts/{b}/x': Not for shops. }"),
			want:   "openapi.yaml:6 new operation GET /carts/{a}/xy",
		},
		"a scope": {vendor: edit("[write]", "[admin]"), spec: edit("x-effect: write", why), want: "orders.yaml:23 new scope admin"},
		"not the fields of an enum's type": {
			vendor: edit("status: { type: string, enum: [open, shipped] }", ""), spec: status, want: "orders.yaml:90 gone field status",
		},
		"an added value": {vendor: edit("[open, shipped]", "[open, sent]"), spec: status, want: "orders.yaml:102 new enum value sent"},
	}.run(t)
}

func TestChangeToASharedSchemaIsReportedOnceWithEveryUse(t *testing.T) {
	report := compare(t, nil, published(t, currency, currency+"\n        rate: { type: number }"))
	assert.Equal(t, []drift.Finding{{
		Difference: drift.Difference{
			Change: drift.New, Kind: drift.Field, Name: "rate", Vendor: "number",
			File: "specs/shop/common.yaml", Line: 17, Place: "components.schemas.Money",
		},
		Uses: []drift.Use{
			{Operation: "GET /orders", In: "reply", Path: "orders[].total.rate"},
			{Operation: "GET /orders/{orderId}", In: "reply", Path: "tax.rate"},
		},
	}}, report.Findings)
}

func TestFieldAddedToEveryUseOfAnAllOfPartIsReportedAtThePart(t *testing.T) {
	const size = "size: { type: string }"
	changes{"Item": {
		vendor: edit("# listed", "\n                        "+size, "# sent", "\n                "+size, "# single", "\n                  "+size,
			"properties: { id:", "properties: { "+size+", id:"),
		want: "orders.yaml:67 new field size string",
	}}.run(t)
}
