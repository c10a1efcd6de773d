package bench_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/require"
)

// reply returns a value of the named schema with every field set. An array has one element, unless lengths names it.
func reply(tb testing.TB, spec []byte, schema string, lengths map[string]int) []byte {
	tb.Helper()
	doc, err := openapi3.NewLoader().LoadFromData(spec)
	require.NoError(tb, err)
	f := filler{lengths: lengths}
	data, err := json.Marshal(f.value("", doc.Components.Schemas[schema].Value))
	require.NoError(tb, err)
	return data
}

type filler struct {
	lengths map[string]int
	serial  int // makes the values differ
}

func (f *filler) value(name string, s *openapi3.Schema) any {
	f.serial++
	switch {
	case len(s.Enum) > 0:
		return s.Enum[f.serial%len(s.Enum)]
	case s.Type.Is("array"):
		items := make([]any, max(f.lengths[name], 1))
		for i := range items {
			items[i] = f.value("", s.Items.Value)
		}
		return items
	case s.Type.Is("boolean"):
		return f.serial%2 == 0
	case s.Type.Is("integer"):
		return 1 + f.serial%90
	case s.Type.Is("number"):
		return json.Number(fmt.Sprintf("%d.25", 100+f.serial))
	case s.Format == "date":
		return fmt.Sprintf("2026-05-%02d", 1+f.serial%28)
	case s.Format == "date-time":
		return fmt.Sprintf("2026-05-%02dT09:30:00Z", 1+f.serial%28)
	case s.Format == "email":
		return fmt.Sprintf("desk%d@example.com", f.serial)
	case s.Type.Is("string"):
		text := fmt.Sprintf("%06d Harbor Dental", f.serial)[:8+f.serial%13]
		if s.MaxLength != nil {
			text = text[:min(len(text), int(*s.MaxLength))]
		}
		return text
	}
	return f.object(s, map[string]any{})
}

func (f *filler) object(s *openapi3.Schema, members map[string]any) map[string]any {
	for _, part := range s.AllOf {
		f.object(part.Value, members)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Properties)) {
		members[name] = f.value(name, s.Properties[name].Value)
	}
	return members
}
