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
	assert.EqualError(t, err, `specs/shop/orders.yaml:71: components.schemas.Item.properties.sku: there is no description
	fix: add a description, which becomes the Go comment
specs/shop/orders.yaml:51: paths./orders/{orderId}.get.x-rate-label: "lite" is not known
	fix: set x-rate-label to one of: light, medium, heavy, phone-light, phone-medium, phone-heavy`)
}

func TestFaultyDocumentIsRefused(t *testing.T) {
	rules{
		"OpenAPI 3.0":          {"3.1.0", "3.0.3", "openapi.yaml:1", "top level", "not OpenAPI 3.1"},
		"no server":            {`servers: [{ url: "https://shop.example" }]`, "", "openapi.yaml:1", "top level", "has no server"},
		"no version":           {", version: 1.0.0", "", "openapi.yaml:1", "top level", "version"},
		"a mistyped value":     {"maximum: 9", "maximum: 9, multipleOf: two", "orders.yaml:80", "quantity.multipleOf", "`two`"},
		"a server's bare host": {"https://shop.example\" }]", "shop.example\" }]", "openapi.yaml:3", "servers[0]", `cannot send to "shop.example"`},
		"omissions as a list":  {"3.1.0", "3.1.0\nx-omitted: [GET /a]", "openapi.yaml:2", "x-omitted", "is no mapping"},
		"an omission's method": {"3.1.0", "3.1.0\nx-omitted: { get /a: Too old. }", "openapi.yaml:2", "get /a", "is no method and path"},
		"a kind of component":  {"  responses:\n    Error", "  schema: {}\n  responses:\n    Error", "common.yaml:2", "components.schema", "means nothing here"},
		"a bare omission":      {"3.1.0", "3.1.0\nx-omitted: { GET /a: old }", "openapi.yaml:2", "x-omitted.GET /a", "gives no reason"},
		"a stray extension":    {"3.1.0", "3.1.0\nx-omit: {}", "openapi.yaml:2", "x-omit", "means nothing here"},
		"no ErrorReply":        {"        default: { $ref: common.yaml#/components/responses/Error }\n", "", "openapi.yaml:1", "top level", "ErrorReply"},
	}.run(t)
}

func TestFaultyOperationIsRefused(t *testing.T) {
	rules{
		"no id":                {"operationId: createOrder", "", "orders.yaml:23", "/orders.post", "operationId is missing"},
		"an id twice":          {"createOrder", "listOrders", "orders.yaml:23", "/orders.post", "OpListOrders is taken by specs/shop/orders.yaml:3"},
		"a capital id":         {"operationId: getOrder\n", "operationId: GetOrderById\n", "orders.yaml:47", "operationId", "starts with a capital"},
		"no summary":           {"summary: Place an order.", "", "orders.yaml:23", "/orders.post", "summary is missing"},
		"a long summary":       {"Place an order.", `"Place\nan order."`, "orders.yaml:25", "summary", "line break"},
		"no scope":             {"security: [{ oauth: [write] }]", "", "orders.yaml:23", "/orders.post", "there is no scope"},
		"no effect":            {"x-effect: write", "", "orders.yaml:23", "/orders.post", "x-effect is missing"},
		"a GET that writes":    {"read # a list", "write", "orders.yaml:7", "x-effect", `"write" is not known`},
		"a PUT that reads":     {"get:\n      operationId: getOrder", "put:\n      operationId: getOrder", "orders.yaml:50", "x-effect", `"read" is not known`},
		"no rate label":        {"x-rate-label: heavy", "", "orders.yaml:23", "/orders.post", "x-rate-label is missing"},
		"a misspelt policy":    {"x-paging", "x-pageing", "orders.yaml:9", "x-pageing", "means nothing here"},
		"an unread method":     {"    post:", "    head:", "orders.yaml:23", "/orders.head", "head means nothing here"},
		"no success":           {`"201"`, `"400"`, "orders.yaml:23", "/orders.post", "has no success"},
		"an unroutable path":   {"paths:\n  /orders:\n    $ref", "paths:\n  /{a}.pdf: { get: {} }\n  /orders:\n    $ref", "openapi.yaml:6", "get", "http.ServeMux cannot route it"},
		"a misspelt key":       {"summary: Get an order.", "summary: Get an order.\n      descripton: More.", "orders.yaml:49", "descripton", "means nothing here"},
		"a misspelt scope":     {"oauth: [read]", "oauth: [raed]", "orders.yaml:49", "oauth[0]", `has no scope "raed"`},
		"a misspelt scheme":    {"oauth: [read]", "oath: [read]", "orders.yaml:49", "oath[0]", "the scheme oath has no scope"},
		"two scopes at once":   {"oauth: [read]", "oauth: [read, list]", "orders.yaml:49", "oauth", "all of these scopes"},
		"a server with no URL": {"summary: Get an order.", "summary: Get an order.\n      servers: [{}]", "orders.yaml:49", "servers[0]", "cannot send to"},
		"a bad status":         {`"201"`, `"20"`, "orders.yaml:37", "responses.20", "no HTTP status"},
		"an empty response":    {`        "201":`, "        \"204\":\n        \"201\":", "orders.yaml:37", "responses.204", "has no description"},
		"a schema as response": {"responses/Error }", "schemas/ErrorReply }", "orders.yaml:21", "default.$ref", "wrong kind of component"},
		"a key beside a $ref":  {"responses/Error }", "responses/Error, content: {} }", "orders.yaml:21", "default.content", "means nothing here"},
		"an undeclared id":     {"name: orderId", "name: orderKey", "orders.yaml:45", "/orders/{orderId}", "must define exactly all path parameters"},
	}.run(t)
}

func TestFaultyErrorCodeIsRefused(t *testing.T) {
	const entry, line, place = "Nothing is left. }", "orders.yaml:30", "x-error-codes[0]"
	rules{
		"no list":        {"x-error-codes: [] # none for a list", "", "orders.yaml:3", "/orders.get", "x-error-codes is missing"},
		"no name":        {"name: SoldOut, ", "", line, place, "name is missing"},
		"a bad name":     {"SoldOut", "Sold out", line, place, "is no exported Go name"},
		"a loose comma":  {entry, "Nothing is left, sorry. }", line, "sorry.", "is not known"},
		"a bad status":   {"status: 409", "status: 49", line, place, "no HTTP status"},
		"a bad class":    {"class: conflict", "class: clash", line, "class", `"clash" is not known`},
		"the same twice": {entry, entry + "\n        - { code: 12, name: Gone }", "orders.yaml:31", "x-error-codes[1]", "code 12 is listed twice"},
	}.run(t)
}

func TestFaultyPagingIsRefused(t *testing.T) {
	const paging, line = "x-paging: { style: number, parameter: page_num, items: orders, pages: page_count }", "orders.yaml:9"
	const offset = "x-paging: { style: offset, parameter: page_num, items: orders, "
	rules{
		"none":                {paging, "", "orders.yaml:3", "/orders.get", "x-paging is missing"},
		"a bad style":         {"style: number", "style: cursor", line, "style", `"cursor" is not known`},
		"a misspelt key":      {"pages: page_count", "pages: page_count, totl: page_count", line, "x-paging.totl", "totl means nothing here"},
		"another style's key": {"pages: page_count", "pages: page_count, next: token", line, "x-paging.next", "next means nothing here"},
		"no such parameter":   {"parameter: page_num", "parameter: page", line, "x-paging", "parameter names no query parameter"},
		"items of no array":   {"items: orders", "items: page_count", line, "x-paging", "items names no such field"},
		"no such total":       {"pages: page_count", "pages: page_count, total: all", line, "x-paging", "total names no such field"},
		"no next token":       {"style: number", "style: token", line, "x-paging", "next names no such field"},
		"no size":             {paging, offset + "key: id }", line, "x-paging", "size names no query parameter"},
		"a key that is no id": {paging, offset + "size: page_num, key: tags }", line, "x-paging", "key names no such field"},
	}.run(t)
}

func TestFaultyParameterIsRefused(t *testing.T) {
	const owner, line, place = "description: Who pays., schema: { type: string }", "orders.yaml:55", "parameters[1]"
	rules{
		"no description":    {"description: Who pays., ", "", line, place, "there is no description"},
		"no schema":         {owner, "description: Who pays.", line, place, "there is no schema"},
		"a cookie":          {"in: header", "in: cookie", line, "in", `"cookie" is not known`},
		"no example":        {`, example: "9"`, "", "orders.yaml:54", "parameters[0]", "has no example"},
		"a name taken":      {"X-Owner", "order_id", line, place, "OrderID is taken"},
		"a list in header":  {owner, "description: Who., schema: { type: array, items: { type: string } }", line, place, "cannot send an array"},
		"a list of objects": {"schema: { type: integer } }", `schema: { type: array, items: { $ref: "#/components/schemas/Item" } } }`, "orders.yaml:12", "parameters[0]", "cannot send an object"},
		"another style":     {"in: header", "in: query, style: pipeDelimited", line, "style", "means nothing here"},
		"yes for true":      {"in: header", "in: header, required: yes", line, "required", `"yes" is no boolean`},
		"milliseconds":      {owner, "description: When., schema: { type: integer, format: epoch-millis }", line, "schema", "ISO 8601, not epoch-millis"},
		"a local's name":    {"name: orderId", "name: orderId, x-go-name: Request", "orders.yaml:54", "parameters[0]", "use the name Request"},
		"an object":         {owner, `description: Who., schema: { $ref: "#/components/schemas/Item" }`, line, place, "cannot send an object"},
	}.run(t)
}

func TestFaultyBodyIsRefused(t *testing.T) {
	const request, example = `{ $ref: "#/components/schemas/OrderRequest" }`, "example: { sku: tea, quantity: 2 }"
	rules{
		"an inline map":         {request, "{ type: object, additionalProperties: { type: string } }", "orders.yaml:34", "schema", "must be a $ref to an object"},
		"a named string":        {request, `{ $ref: "#/components/schemas/Status" }`, "orders.yaml:34", "schema", "must be a $ref to an object"},
		"no example":            {example, "", "orders.yaml:33", "application/json", "has no example"},
		"only examples":         {example, "examples: { a: { value: 1 } }", "orders.yaml:33", "application/json", "has no example"},
		"a rejected example":    {"quantity: 2", "quantity: 20", "orders.yaml:35", "example", "the schema rejects the example"},
		"rejected across files": {"amount: 1.5", "amount: much", "orders.yaml:62", "example", "example: /total/amount: value must be a number"},
		"rejected in a list":    {"[{ id: 7 }]", "[{ id: x }]", "orders.yaml:20", "example", "example: /orders/0/id: value must be"},
		"another JSON type":     {"application/json:\n            schema: " + request, "application/merge-patch+json:\n            schema: " + request, "orders.yaml:33", "+json", "means nothing here"},
		"a misspelt reply type": {"new order.\n          content:\n            application/json", "new order.\n          content:\n            application/jsno", "orders.yaml:40", "jsno", "neither JSON nor a file"},
		"a GET with a body":     {"x-rate-label: light", "x-rate-label: light\n      requestBody: {}", "orders.yaml:52", "requestBody", "a GET has no body"},
		"a misspelt key":        {"[{ id: 7 }]", "[{ ld: 7 }]", "orders.yaml:20", "example.orders[0].ld", `no field "ld"`},
	}.run(t)
}

func TestSchemaThatWouldGiveBadGoIsRefused(t *testing.T) {
	const amount, line = "type: number", "common.yaml:21"
	rules{
		"an inline object":         {amount, "type: object, properties: {}", line, "amount", "anonymous struct"},
		"an inline enum":           {amount, "type: string, enum: [a]", line, "amount", "inline enum"},
		"no type":                  {amount, "title: a", line, "amount", "would be an any"},
		"a float":                  {amount, "type: number, format: float", line, "amount", "rounds amounts"},
		"a double":                 {amount, "type: number, format: double", line, "amount", "rounds amounts"},
		"a null type":              {amount, `type: [number, "null"]`, line, "amount", "sent as null"},
		"nullable":                 {amount, "type: number, nullable: true", line, "amount", "sent as null"},
		"oneOf":                    {amount, "oneOf: [{ type: number }]", line, "amount.oneOf", "wrong variant"},
		"anyOf":                    {amount, "anyOf: [{ type: number }]", line, "amount.anyOf", "wrong variant"},
		"no items":                 {amount, "type: array", line, "amount", "[]any"},
		"inline items":             {amount, "type: array, items: { properties: {} }", line, "amount.items", "anonymous struct"},
		"no fields":                {amount, "type: object", line, "amount", "map[string]any"},
		"itself":                   {amount, `$ref: "#/components/schemas/Money"`, "common.yaml:17", "Money", "cannot hold itself"},
		"a short id":               {"format: int64, ", "", "orders.yaml:89", "id", "exceeds 32 bits"},
		"a field name taken":       {amount, "type: number, x-go-name: Currency", "common.yaml:22", "currency", "Currency is taken"},
		"Unknown taken":            {"      properties:\n        amount", "      additionalProperties: true\n      properties:\n        unknown", "common.yaml:22", "unknown", "Unknown is taken"},
		"the client's name":        {"    Money:", "    Client: {}\n    Money:", "common.yaml:17", "Client", "declares Client itself"},
		"a misspelt type":          {amount, "type: numbr", line, "amount.type", `"numbr" is not known`},
		"only null":                {amount, `type: "null"`, line, "amount.type", `"null" is not known`},
		"a misspelt format":        {amount, "type: string, format: datetime", line, "amount.format", `"datetime" is not known`},
		"a narrow integer":         {amount, "type: integer, format: uint8", line, "amount.format", `"uint8" is not known`},
		"a number's format":        {amount, "type: number, format: int64", line, "amount.format", "has no formats"},
		"a file in JSON":           {amount, "type: string, format: binary", line, "amount.format", `"binary" is not known`},
		"a misspelt keyword":       {amount, "type: string, maxLenght: 3", line, "amount.maxLenght", "means nothing here"},
		"a constant":               {amount, "type: string, const: a", line, "amount.const", "means nothing here"},
		"items of a string":        {amount, "type: string, items: { type: string }", line, "amount.items", "type string has no items"},
		"required on a field":      {amount, "type: number, required: true", line, "amount.required", "means nothing here"},
		"a type beside a $ref":     {amount, `$ref: "#/components/schemas/ErrorReply", type: string`, line, "amount.type", "means nothing here"},
		"a response as schema":     {amount, `$ref: "#/components/responses/Error"`, line, "amount.$ref", "wrong kind of component"},
		"a comma in a name":        {"        amount:", `        "a,b":`, line, "a,b", "a struct tag cannot hold"},
		"a pointer to a slice":     {amount, "type: array, items: { type: string }, x-go-type-skip-optional-pointer: false", line, "pointer", "gives no pointer here"},
		"a US date that is sent":   {"type: boolean", "type: string, format: us-date", "orders.yaml:81", "gift", "ISO 8601, not us-date"},
		"a field twice":            {"            tags:", "            sku:", "orders.yaml:93", "sku", "also brings the field from specs/shop/orders.yaml:71"},
		"an enum in allOf":         {`Item" # as`, `Status" # as`, "orders.yaml:86", "allOf[0]", "allOf joins objects"},
		"allOf in a circle":        {`Item" # as`, `Order" # as`, "orders.yaml:86", "allOf[0]", "leads back"},
		"a named any":              {"type: string\n      description: How far", "description: How far", "orders.yaml:102", "Status", "would be an any"},
		"an enum of numbers":       {"type: string\n      description: How far", "type: number\n      description: How far", "orders.yaml:102", "Status", "no constants of this type"},
		"null in an enum":          {"[open, shipped]", "[open, null]", "orders.yaml:105", "enum[1]", `"null" is no string`},
		"a value twice":            {"[open, shipped]", "[open, open]\n      x-enum-varnames: [A, B]", "orders.yaml:105", "enum[1]", "listed twice"},
		"a schema's x-go-name":     {"    Money:", "    Money:\n      x-go-name: Cash", "common.yaml:18", "x-go-name", "means nothing here"},
		"typed keys beside fields": {"    Money:", "    Money:\n      additionalProperties: { type: string }", "common.yaml:18", "additionalProperties", "would drop these keys"},
		"a Params name":            {"    Money:", "    GetOrderParams: {}\n    Money:", "orders.yaml:46", "get", "GetOrderParams is taken"},
		"constants collide":        {"[open, shipped]", "[open, OPEN]", "orders.yaml:102", "Status", "StatusOpen is taken"},
		"too few constants":        {"[open, shipped]", "[open, shipped]\n      x-enum-varnames: [Open]", "orders.yaml:102", "Status", "differ in length"},
	}.run(t)
}

func TestFaultySchemaPolicyIsRefused(t *testing.T) {
	const amount, line = "type: number", "common.yaml:21"
	rules{
		"no description":         {"description: An amount in a currency.", "", "common.yaml:17", "Money", "there is no description"},
		"a bare deviation":       {amount, "type: number, x-deviation: true", line, "x-deviation", "gives no reason"},
		"a misspelt extension":   {"x-checked", "x-check", "orders.yaml:80", "x-check", "means nothing here"},
		"nothing to check":       {"maximum: 9, ", "", "orders.yaml:80", "quantity", "nothing to check"},
		"no such required":       {"required: [sku]", "required: [skew]", "orders.yaml:75", "required[0]", `no field "skew"`},
		"no such alternative":    {"required: [sku]", "x-require-any: [skew]", "orders.yaml:75", "x-require-any[0]", `no field "skew"`},
		"a loose comma":          {"The price in whole units.", "The amount, exactly.", line, "amount.exactly.", "is not known"},
		"a blank description":    {"The price in whole units.", `" "`, line, "amount", "there is no description"},
		"yes for true":           {"x-checked: true", "x-checked: yes", "orders.yaml:80", "x-checked", `"yes" is no boolean`},
		"a bound with a point":   {"maximum: 9", "maximum: 9.5", "orders.yaml:80", "maximum", `"9.5" is no integer`},
		"a check of a parameter": {"schema: { type: integer } }", "schema: { type: integer, maximum: 9, x-checked: true } }", "orders.yaml:12", "x-checked", "means nothing here"},
		"alternatives as text":   {"required: [sku]", "x-require-any: sku", "orders.yaml:75", "x-require-any", "is no list"},
	}.run(t)
}

func TestKeyWithoutAValueIsRefused(t *testing.T) {
	rules{
		"a code":     {"code: 12", "code: null", "orders.yaml:30", "code", "there is no value"},
		"an enum":    {"[open, shipped]", "", "orders.yaml:105", "enum", "there is no value"},
		"an example": {`example: "9"`, "example: ~", "orders.yaml:54", "example", "there is no value"},
		"a part":     {`- $ref: "#/components/schemas/Item" # as`, "-\n        - $ref: \"#/components/schemas/Item\" #", "orders.yaml:86", "allOf[0]", "there is no value"},
	}.run(t)
}

func TestExampleIsFollowedIntoMapsAndDottedNames(t *testing.T) {
	const fields = `a.b: { type: string, description: A name. }
        parts: { type: object, description: The parts., additionalProperties: { $ref: "#/components/schemas/Money" } }
        currency:`
	err := lint.Check(t.Context(), spectest.Load(t, "currency:", fields, "amount: 1.5", "a.b: c, parts: { tax: { amont: 1 } }"))
	assert.Regexp(t, `^\S+ \S+example.total.parts.tax.amont: the schema has no field "amont"\n.*$`, err)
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
