package spec

import (
	"encoding/json"
	"maps"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// The values that careless decoding changes, and that [Sample] therefore uses.
const (
	// Amount has more digits than a float32 holds.
	Amount = "1234567.89"
	// LongID has more digits than a float64 holds.
	LongID = "9007199254740993123"
)

// Object returns an object's properties and the names of the required ones, with those that it shares through allOf.
func Object(schema *openapi3.Schema) (properties map[string]*openapi3.Schema, required []string) {
	properties = map[string]*openapi3.Schema{}
	for _, part := range schema.AllOf {
		shared, sharedRequired := Object(part.Value)
		maps.Copy(properties, shared)
		required = append(required, sharedRequired...)
	}
	for name, property := range schema.Properties {
		properties[name] = property.Value
	}
	return properties, append(required, schema.Required...)
}

// Sample returns a JSON value that schema accepts, with every field at every depth.
// Each amount is [Amount], each 64-bit integer is [LongID], and each boolean is truth.
func Sample(schema *openapi3.Schema, truth bool) any {
	switch {
	case len(schema.Enum) > 0:
		return schema.Enum[len(schema.Enum)-1]
	case schema.Type.Is("boolean"):
		return truth
	case schema.Type.Is("integer"), schema.Type.Is("number"):
		return sampleNumber(schema)
	case schema.Type.Is("string"):
		return sampleText(schema)
	case schema.Type.Is("array"):
		return []any{Sample(schema.Items.Value, truth)}
	}
	object := map[string]any{}
	properties, _ := Object(schema)
	for name, property := range properties {
		object[name] = Sample(property, truth)
	}
	if values := schema.AdditionalProperties.Schema; values != nil {
		object["any key"] = Sample(values.Value, truth)
	}
	return object
}

func sampleNumber(schema *openapi3.Schema) any {
	switch {
	case schema.Max != nil:
		return *schema.Max
	case schema.Type.Is("number"):
		return json.Number(Amount)
	case schema.Format == "int64":
		return json.Number(LongID)
	}
	return 200 // which also suits the status in Zoho's envelope
}

func sampleText(schema *openapi3.Schema) string {
	switch schema.Format {
	case "date":
		return "2026-03-10"
	case "date-time":
		return "2026-03-10T09:30:00Z"
	case "int64":
		return LongID
	case "email":
		return "it@harbor.example"
	}
	const text = `ü&"<`
	if schema.MaxLength != nil {
		return strings.Repeat("Ü", int(min(*schema.MaxLength, 32)))
	}
	return text + strings.Repeat("x", int(min(schema.MinLength, 32)))
}
