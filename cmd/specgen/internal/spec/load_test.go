package spec_test

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

func TestBundleRefersToNoOtherFile(t *testing.T) {
	bundle, err := spectest.Load(t).YAML()
	require.NoError(t, err)
	assert.NotContains(t, string(bundle), ".yaml")
	assert.Contains(t, string(bundle), "#/components/schemas/Money")
}

func TestNodesRememberWhereTheyWereWritten(t *testing.T) {
	amount := spectest.Load(t).Schemas().Get("Money", "properties", "amount")
	assert.EqualError(t, amount.Faultf("mend it", "it is %s", "wrong"),
		"specs/shop/common.yaml:21: components.schemas.Money.properties.amount: it is wrong\n\tfix: mend it")
}

func TestFaultyFilesAreRefusedWithThePlaceAndTheFix(t *testing.T) {
	const total = "total: { $ref: common.yaml#/components/schemas/Money }"
	for name, test := range map[string]struct{ old, new, want string }{
		"broken YAML":           {"    Money:", "    Money: [", `common.yaml: yaml: line \d+`},
		"a key twice":           {"        currency:", "        amount:", `common.yaml:20: \S+Money.properties: the key "amount" appears twice`},
		"an alias":              {"enum: [open, shipped]", "enum: [&a open, *a]", `orders.yaml:105: \S+Status.enum\[1\]: YAML aliases`},
		"a name taken":          {"    Money:", "    Item: {}\n    Money:", `orders.yaml:67: components.schemas.Item: the name is taken by \S+common.yaml:17`},
		"a missing target":      {total, "total: { $ref: common.yaml#/components/schemas/Cash }", `orders.yaml:91: \S+total.\$ref: \S+Cash does not exist`},
		"another API's file":    {total, "total: { $ref: ../b/common.yaml#/components/schemas/Money }", `orders.yaml:91: \S+: \S+ is outside this API's folder`},
		"no component":          {total, "total: { $ref: common.yaml#/components/schemas/Money/type }", `orders.yaml:91: \S+: \$ref must point to a component`},
		"a whole file":          {"orders.yaml#/paths/~1orders\n", "openapi.yaml\n", `openapi.yaml:7: paths./orders.\$ref: \$ref must point to a path`},
		"a misspelt path":       {"  /orders:\n    $ref", "  /ordres:\n    $ref", `openapi.yaml:7: paths./ordres.\$ref: \$ref must point to a path, and to the same one`},
		"a method beside $ref":  {"~1orders\n", "~1orders\n    delete: {}\n", `openapi.yaml:8: paths./orders.delete: delete means nothing beside \$ref`},
		"a stray key":           {"components:\n  responses:", "servers: []\ncomponents:\n  responses:", `common.yaml:1: servers: servers means nothing here`},
		"a second document":     {"    Money:", "---\n    Money:", `common.yaml:17: a second YAML document`},
		"a code page":           {"The price in whole units.", "The caf\xe9's amount.", `common.yaml: line 21 is not UTF-8`},
		"a $ref without quotes": {total, "total:\n              $ref: #/components/schemas/Item", `orders.yaml:92: \S+: \$ref is empty`},
		"a second name":         {"    Money:", "    Cash: { $ref: '#/components/schemas/Cash' }\n    Money:", `common.yaml:17: \S+Cash: a component cannot be a second name`},
		"a path left unlisted":  {"  /orders:\n    $ref: orders.yaml#/paths/~1orders\n", "", `orders.yaml:2: paths./orders: nothing refers to this path`},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := spec.Load(spectest.Project(t, test.old, test.new), spectest.API)
			require.Error(t, err)
			assert.Regexp(t, `^specs/shop/`+test.want+`.*\n\tfix: \w`, err.Error())
		})
	}
}

func TestSpecIsTheSameHoweverItWasSaved(t *testing.T) {
	want, err := spectest.Load(t).YAML()
	require.NoError(t, err)
	for _, text := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		project := spectest.Project(t, "x-checked: true", "x-checked: True")
		for _, file := range project {
			file.Data, err = text.NewEncoder().Bytes(bytes.ReplaceAll(file.Data, []byte("\n"), []byte("\r\n")))
			require.NoError(t, err)
		}
		project["specs/shop/._orders.yaml"] = &fstest.MapFile{Data: []byte{0, 5, 22, 7}}
		s, err := spec.Load(project, spectest.API)
		require.NoError(t, err)
		got, err := s.YAML()
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got), text)
	}
}

func TestFileNamedYmlIsNotPassedOver(t *testing.T) {
	project := spectest.Project(t)
	project["specs/shop/carts.yml"] = &fstest.MapFile{Data: []byte("paths: { /carts: {} }")}
	_, err := spec.Load(project, spectest.API)
	assert.ErrorContains(t, err, "specs/shop/carts.yml:1: paths./carts: nothing refers to this path")
}

func TestSchemaThatTakesItselfInIsOneOfItsPartsOnce(t *testing.T) {
	s := spectest.Load(t, `Item" # as`, `Order" # as`)
	assert.Len(t, s.Parts(s.Schemas().Get("Order")), 2)
}

func TestEmptyFileIsRefused(t *testing.T) {
	project := spectest.Project(t)
	project["specs/shop/empty.yaml"] = &fstest.MapFile{}
	_, err := spec.Load(project, spectest.API)
	assert.ErrorContains(t, err, "specs/shop/empty.yaml:1: the file holds no mapping")
}

func TestMissingRootFileSuggestsTheProjectsRoot(t *testing.T) {
	_, err := spec.Load(fstest.MapFS{}, spectest.API)
	assert.EqualError(t, err, "specs/shop/openapi.yaml does not exist\n\tfix: run specgen in the project's root")
}
