package lint_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

// rules has, by name, an edit that breaks a rule, and the fault's file and line, the end of its place, and its problem.
type rules map[string]struct{ old, new, line, place, problem string }

func (r rules) run(t *testing.T) {
	t.Helper()
	for name, rule := range r {
		t.Run(name, func(t *testing.T) {
			err := lint.Check(t.Context(), spectest.Load(t, rule.old, rule.new))
			require.Error(t, err)
			q := regexp.QuoteMeta
			assert.Regexp(t, `(?m)^specs/shop/`+q(rule.line)+`: \S*`+q(rule.place)+`: .*`+q(rule.problem)+`(?s:.*?)\n\tfix: \w`, err.Error())
		})
	}
}

func TestSoundSpecPasses(t *testing.T) {
	assert.NoError(t, lint.Check(t.Context(), spectest.Load(t)))
}

func TestEveryFaultIsReportedAtOnceAndOnlyOnce(t *testing.T) {
	err := lint.Check(t.Context(), spectest.Load(t, "x-rate-label: light", "x-rate-label: lite", ", description: The product.", ""))
	assert.EqualError(t, err, `specs/shop/orders.yaml:68: components.schemas.Item.properties.sku: there is no description
	fix: add a one-line description, which becomes the Go comment
specs/shop/orders.yaml:49: paths./orders/{orderId}.get.x-rate-label: "lite" is not known
	fix: set x-rate-label to one of: light, medium, heavy`)
}

func TestFaultyDocumentIsRefused(t *testing.T) {
	rules{
		"OpenAPI 3.0":       {"3.1.0", "3.0.3", "openapi.yaml:1", "top level", "not OpenAPI 3.1"},
		"no server":         {`servers: [{ url: "https://shop.example" }]`, "", "openapi.yaml:1", "top level", "has no server"},
		"no version":        {", version: 1.0.0", "", "openapi.yaml:1", "top level", "version"},
		"a mistyped value":  {"maximum: 9", "maximum: nine", "openapi.yaml:1", "top level", "maximum"},
		"a bare omission":   {"3.1.0", "3.1.0\nx-omitted: { GET /a: old }", "openapi.yaml:2", "x-omitted.GET /a", "gives no reason"},
		"a stray extension": {"3.1.0", "3.1.0\nx-omit: {}", "openapi.yaml:2", "x-omit", "means nothing here"},
		"no ErrorReply":     {"        default: { $ref: common.yaml#/components/responses/Error }\n", "", "openapi.yaml:1", "top level", "ErrorReply"},
	}.run(t)
}

func TestFaultyOperationIsRefused(t *testing.T) {
	rules{
		"no id":              {"operationId: createOrder", "", "orders.yaml:22", "/orders.post", "operationId is missing"},
		"an id twice":        {"createOrder", "listOrders", "orders.yaml:22", "/orders.post", "OpListOrders is taken by specs/shop/orders.yaml:3"},
		"a capital id":       {"getOrder", "GetOrderById", "orders.yaml:45", "operationId", "starts with a capital"},
		"no summary":         {"summary: Place an order.", "", "orders.yaml:22", "/orders.post", "summary is missing"},
		"a long summary":     {"Place an order.", `"Place\nan order."`, "orders.yaml:24", "summary", "line break"},
		"no scope":           {"security: [{ oauth: [write] }]", "", "orders.yaml:22", "/orders.post", "there is no scope"},
		"no effect":          {"x-effect: write", "", "orders.yaml:22", "/orders.post", "x-effect is missing"},
		"a GET that writes":  {"read # a list", "write", "orders.yaml:7", "x-effect", `"write" is not known`},
		"a PUT that reads":   {"get:\n      operationId: getOrder", "put:\n      operationId: getOrder", "orders.yaml:48", "x-effect", `"read" is not known`},
		"no rate label":      {"x-rate-label: heavy", "", "orders.yaml:22", "/orders.post", "x-rate-label is missing"},
		"a misspelt policy":  {"x-paging", "x-pageing", "orders.yaml:9", "x-pageing", "means nothing here"},
		"an unread method":   {"    post:", "    head:", "orders.yaml:22", "/orders.head", `does not read "head"`},
		"no success":         {`"201"`, `"400"`, "orders.yaml:22", "/orders.post", "has no success"},
		"an unroutable path": {"  /orders/{orderId}:\n    $ref", "  /orders/{orderId}.pdf:\n    $ref", "orders.yaml:44", "get", "http.ServeMux cannot route it"},
		"an undeclared id":   {"name: orderId", "name: orderKey", "orders.yaml:43", "/orders/{orderId}", "must define exactly all path parameters"},
	}.run(t)
}

func TestFaultyErrorCodeIsRefused(t *testing.T) {
	const entry, line, place = "Nothing is left. }", "orders.yaml:29", "x-error-codes[0]"
	rules{
		"no list":        {"x-error-codes: [] # none for a list", "", "orders.yaml:3", "/orders.get", "x-error-codes is missing"},
		"no name":        {"name: SoldOut, ", "", line, place, "name is missing"},
		"a bad name":     {"SoldOut", "Sold out", line, place, "is no exported Go name"},
		"a loose comma":  {entry, "Nothing is left, sorry. }", line, "sorry.", "is not known"},
		"a bad status":   {"status: 409", "status: 49", line, place, "no HTTP status"},
		"a bad class":    {"class: conflict", "class: clash", line, "class", `"clash" is not known`},
		"the same twice": {entry, entry + "\n        - { code: 12, name: Gone }", "orders.yaml:30", "x-error-codes[1]", "code 12 is listed twice"},
	}.run(t)
}

func TestFaultyPagingIsRefused(t *testing.T) {
	const paging, line = "x-paging: { style: number, parameter: page_num, items: orders, pages: page_count }", "orders.yaml:9"
	const offset = "x-paging: { style: offset, parameter: page_num, items: orders, "
	rules{
		"none":                {paging, "", "orders.yaml:3", "/orders.get", "x-paging is missing"},
		"a bad style":         {"style: number", "style: cursor", line, "style", `"cursor" is not known`},
		"a misspelt key":      {"pages: page_count", "pages: page_count, totl: page_count", line, "x-paging.totl", `"totl" is not known`},
		"another style's key": {"pages: page_count", "pages: page_count, next: token", line, "x-paging.next", "not known in style number"},
		"no such parameter":   {"parameter: page_num", "parameter: page", line, "x-paging", "parameter names no query parameter"},
		"items of no array":   {"items: orders", "items: page_count", line, "x-paging", "items names no such field"},
		"no such total":       {"pages: page_count", "pages: page_count, total: all", line, "x-paging", "total names no such field"},
		"no next token":       {"style: number", "style: token", line, "x-paging", "next names no such field"},
		"no size":             {paging, offset + "key: id }", line, "x-paging", "size names no query parameter"},
		"a key of text":       {paging, offset + "size: page_num, key: sku }", line, "x-paging", "key names no such field"},
	}.run(t)
}

func TestFaultyParameterIsRefused(t *testing.T) {
	const owner, line, place = "description: Who pays., schema: { type: string }", "orders.yaml:53", "parameters[1]"
	rules{
		"no description":   {"description: Who pays., ", "", line, place, "there is no description"},
		"no schema":        {owner, "description: Who pays.", line, place, "there is no schema"},
		"a cookie":         {"in: header", "in: cookie", line, "in", `"cookie" is not known`},
		"no example":       {`, example: "9"`, "", "orders.yaml:52", "parameters[0]", "has no example"},
		"a name taken":     {"X-Owner", "order_id", line, place, "OrderID is taken"},
		"a list in header": {owner, "description: Who., schema: { type: array, items: { type: string } }", line, place, "cannot send an array"},
		"an object":        {owner, `description: Who., schema: { $ref: "#/components/schemas/Item" }`, line, place, "cannot send an object"},
	}.run(t)
}

func TestFaultyBodyIsRefused(t *testing.T) {
	const request, example = `{ $ref: "#/components/schemas/OrderRequest" }`, "example: { sku: tea, quantity: 2 }"
	rules{
		"an inline map":         {request, "{ type: object, additionalProperties: { type: string } }", "orders.yaml:33", "schema", "must be a $ref to an object"},
		"a named string":        {request, `{ $ref: "#/components/schemas/Status" }`, "orders.yaml:33", "schema", "must be a $ref to an object"},
		"no example":            {example, "", "orders.yaml:32", "application/json", "has no example"},
		"only examples":         {example, "examples: { a: { value: 1 } }", "orders.yaml:32", "application/json", "has no example"},
		"a rejected example":    {"quantity: 2", "quantity: 20", "orders.yaml:34", "example", "the schema rejects the example"},
		"rejected across files": {"amount: 1.5", "amount: much", "orders.yaml:60", "example", "example: /total/amount: value must be a number"},
		"rejected in a list":    {"[{ id: 7 }]", "[{ id: x }]", "orders.yaml:20", "example", "example: /orders/0/id: value must be"},
		"a misspelt key":        {"[{ id: 7 }]", "[{ ld: 7 }]", "orders.yaml:20", "example.orders[0].ld", `no field "ld"`},
	}.run(t)
}

func TestSchemaThatWouldGiveBadGoIsRefused(t *testing.T) {
	const amount, line = "type: number", "common.yaml:21"
	rules{
		"an inline object":   {amount, "type: object, properties: {}", line, "amount", "anonymous struct"},
		"an inline enum":     {amount, "type: string, enum: [a]", line, "amount", "inline enum"},
		"no type":            {amount, "title: a", line, "amount", "would be an any"},
		"a float":            {amount, "type: number, format: float", line, "amount", "rounds amounts"},
		"a double":           {amount, "type: number, format: double", line, "amount", "rounds amounts"},
		"a null type":        {amount, `type: [number, "null"]`, line, "amount", "sent as null"},
		"nullable":           {amount, "type: number, nullable: true", line, "amount", "sent as null"},
		"oneOf":              {amount, "oneOf: [{ type: number }]", line, "amount.oneOf", "wrong variant"},
		"anyOf":              {amount, "anyOf: [{ type: number }]", line, "amount.anyOf", "wrong variant"},
		"no items":           {amount, "type: array", line, "amount", "[]any"},
		"inline items":       {amount, "type: array, items: { properties: {} }", line, "amount.items", "anonymous struct"},
		"no fields":          {amount, "type: object", line, "amount", "map[string]any"},
		"itself":             {amount, `$ref: "#/components/schemas/Money"`, "common.yaml:17", "Money", "cannot hold itself"},
		"a short id":         {"format: int64, ", "", "orders.yaml:86", "id", "exceeds 32 bits"},
		"a field name taken": {amount, "type: number, x-go-name: Currency", "common.yaml:22", "currency", "Currency is taken"},
		"Unknown taken":      {"      properties:\n        amount", "      additionalProperties: true\n      properties:\n        unknown", "common.yaml:22", "unknown", "Unknown is taken"},
		"the client's name":  {"    Money:", "    Client: {}\n    Money:", "common.yaml:17", "Client", "declares Client itself"},
		"a Params name":      {"    Money:", "    GetOrderParams: {}\n    Money:", "orders.yaml:44", "get", "GetOrderParams is taken"},
		"constants collide":  {"[open, shipped]", "[open, OPEN]", "orders.yaml:99", "Status", "StatusOpen is taken"},
		"too few constants":  {"[open, shipped]", "[open, shipped]\n      x-enum-varnames: [Open]", "orders.yaml:99", "Status", "differ in length"},
	}.run(t)
}

func TestFaultySchemaPolicyIsRefused(t *testing.T) {
	const amount, line = "type: number", "common.yaml:21"
	rules{
		"no description":       {"description: An amount in a currency.", "", "common.yaml:17", "Money", "there is no description"},
		"a bare deviation":     {amount, "type: number, x-deviation: true", line, "x-deviation", "gives no reason"},
		"a misspelt extension": {"x-checked", "x-check", "orders.yaml:77", "x-check", "means nothing here"},
		"nothing to check":     {"maximum: 9, ", "", "orders.yaml:77", "quantity", "nothing to check"},
		"no such required":     {"required: [sku]", "required: [skew]", "orders.yaml:72", "required[0]", `no field "skew"`},
		"no such alternative":  {"required: [sku]", "x-require-any: [skew]", "orders.yaml:72", "x-require-any[0]", `no field "skew"`},
		"a loose comma":        {"The amount.", "The amount, exactly.", "common.yaml:17", "Money", "exactly."},
	}.run(t)
}

func FuzzAnyFileIsLoadedAndLintedWithoutAPanic(f *testing.F) {
	const file = "specs/shop/orders.yaml"
	f.Add(spectest.Project(f)[file].Data)
	f.Add([]byte("paths: { /orders: { get: 1 }, '/orders/{orderId}': [] }"))
	f.Fuzz(func(t *testing.T, data []byte) {
		project := spectest.Project(t)
		project[file].Data = data
		if s, err := spec.Load(project, spectest.API); err == nil {
			_ = lint.Check(t.Context(), s)
		}
	})
}
