package doctor

import (
	"fmt"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const shopSchema = `{"allOf": [{"type": "object", "properties": {
	"name": {"type": "string"},
	"seats": {"type": "integer"},
	"price": {"type": "number"},
	"renews": {"type": "string", "format": "date"},
	"status": {"allOf": [{"type": "string", "enum": ["active"]}]},
	"tier": {"type": "integer", "enum": [1]},
	"policies": {"type": "object", "additionalProperties": {"type": "integer"}},
	"lines": {"type": "array", "items": {"type": "object", "properties": {"sku": {"type": "string"}}}}
}}]}`

func differences(t *testing.T, body string) []string {
	t.Helper()
	var schema openapi3.Schema
	require.NoError(t, schema.UnmarshalJSON([]byte(shopSchema)))
	names := newDiscretion([]string{"plan_base", "pending review", "sales"})
	return describe(disclose(compare(&schema, decode([]byte(body)), names), names))
}

func TestReplyWithinTheSpecHasNoDifferences(t *testing.T) {
	assert.Empty(t, differences(t, `{"seats": 1, "price": 2, "renews": "", "status": "Active", "tier": 1, "policies": {"a": 1}, "lines": []}`))
}

func TestEachKindOfDifferenceIsListedOnce(t *testing.T) {
	for body, want := range map[string]string{
		`{"lines": [{"colour": 1}, {"colour": 2}]}`: "$.lines[].colour: unknown field",
		`{"name": "A Plan", "plan_webinar500": {}}`: "$.plan_webinar500: unknown field",
		`{"status": "on_hold"}`:                     "$.status: unknown enum value on_hold",
		`{"status": "Pending Sales Review"}`:        "$.status: unknown enum value Pending Sales Review",
		`{"tier": 12}`:                              "$.tier: unknown enum value 12",
		`{"seats": "12"}`:                           "$.seats: string where the spec has integer",
		`{"seats": 1.5}`:                            "$.seats: number where the spec has integer",
		`{"name": null}`:                            "$.name: null where the spec has string",
		`{"lines": {"sku": "a"}}`:                   "$.lines: object where the spec has array",
		`{"renews": "soon"}`:                        "$.renews: a date in an unknown spelling",
	} {
		assert.Equal(t, []string{want}, differences(t, body), body)
	}
}

func TestWhatCouldBeCustomerDataIsWithheld(t *testing.T) {
	for _, text := range []string{
		"Jane Doe", "Globex", "GLOBEX", "jane@globex.example", "globex.example", "7000012345", "x7Kq9ZpL2mVb", "acct_1234567",
		"held for jane", "\\u001b[2J", "株式会社", "initech", "initech_gold", "initechlabs", strings.Repeat("a", maxName+1),
	} {
		assert.Equal(t, []string{"$.(withheld): unknown field", "$.status: unknown enum value (withheld)"},
			differences(t, fmt.Sprintf(`{"name": "Initech Labs", "status": "%s", "%[1]s": true}`, text)), text)
	}
}

func TestKeysOfMapsAndOfUnknownFieldsAreNeverShown(t *testing.T) {
	assert.Equal(t, []string{"$.owners: unknown field", "$.policies.*: string where the spec has integer"},
		differences(t, `{"policies": {"globex": "1"}, "owners": {"jane": 1}}`))
}

func TestLongListOfDifferencesSaysWhatItLeavesOut(t *testing.T) {
	var fields []string
	for i := range maxLines + 3 {
		fields = append(fields, fmt.Sprintf(`"field%d": true`, i))
	}
	assert.Equal(t, []string{"and 3 more"}, differences(t, "{"+strings.Join(fields, ",")+"}")[maxLines:])
}
