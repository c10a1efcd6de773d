package generate

import (
	"fmt"
	"regexp"
	"sync"

	"github.com/oapi-codegen/oapi-codegen/v2/pkg/codegen"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

const normalizer = "partnerbill"

var exported = regexp.MustCompile(`^[A-Z][A-Za-z0-9]*$`)

// oapi-codegen keeps its state in package variables.
var codegenMu sync.Mutex

// runCodegen has oapi-codegen write one file. Our templates replace its own of the same name; "" drops one.
func (p *prepared) runCodegen(pkg string, what codegen.GenerateOptions, overrides map[string]string) ([]byte, error) {
	doc, err := p.OpenAPI()
	if err != nil {
		return nil, err
	}
	for name, text := range overrides {
		if text == "" {
			overrides[name] = "{{\"\"}}\n\n" // text/template ignores an empty definition
		}
	}

	codegenMu.Lock()
	defer codegenMu.Unlock()
	codegen.NameNormalizers[normalizer] = normalize
	codegen.TemplateFunctions["isChecked"] = p.isChecked
	codegen.TemplateFunctions["operationNotice"] = p.operationNotice
	code, err := codegen.Generate(doc, codegen.Configuration{
		PackageName:   pkg,
		Generate:      what,
		Compatibility: codegen.CompatibilityOptions{AlwaysPrefixEnumValues: true},
		OutputOptions: codegen.OutputOptions{
			SkipPrune:                             true,
			SkipEnumValidate:                      true, // enums are open
			NameNormalizer:                        normalizer,
			Naming:                                codegen.NamingOptions{ExplicitNames: "verbatim"},
			PreferSkipOptionalPointer:             true,
			PreferSkipOptionalPointerWithOmitzero: true,
			TypeMapping:                           &typeMapping,
			UserTemplates:                         overrides,
		},
	})
	if err != nil {
		return nil, fmt.Errorf("oapi-codegen failed on %s: %w", p.Name, err)
	}
	return []byte(code), nil
}

// normalize is applied by oapi-codegen to its own results too, so it leaves an exported Go name alone.
func normalize(name string) string {
	if exported.MatchString(name) {
		return name
	}
	return spec.GoName(name)
}

type formats = map[string]codegen.SimpleTypeSpec

// The stock types round amounts (float32), or fail a whole reply on "" (dates, e-mail addresses, UUIDs).
var typeMapping = codegen.TypeMapping{
	Number:  codegen.FormatMapping{Default: codegen.SimpleTypeSpec{Type: "wire.Decimal"}},
	Integer: codegen.FormatMapping{Formats: formats{"epoch-millis": {Type: "wire.Time"}, "int32": {Type: "int"}}},
	String: codegen.FormatMapping{Formats: formats{
		"date":         {Type: "wire.Date"},
		"us-date":      {Type: "wire.Date"},
		"date-time":    {Type: "wire.Time"},
		"epoch-millis": {Type: "wire.Time"},
		"int64":        {Type: "int64"},
		"email":        {Type: "string"},
		"uuid":         {Type: "string"},
		"duration":     {Type: "string"},
	}},
}
