package stub_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	billing "github.com/partnerbill/partnerbill/gen/billing/server"
	commerce "github.com/partnerbill/partnerbill/gen/commerce/server"
	zohomail "github.com/partnerbill/partnerbill/gen/zohomail/server"
)

func TestSpecsUseNoKeywordThatTheValidatorForOpenAPI30Lacks(t *testing.T) {
	newer := regexp.MustCompile(`\b(const|if|prefixItems|contains|patternProperties|propertyNames|dependent\w+|unevaluated\w+|dynamicRef):`)
	for _, spec := range [][]byte{billing.Spec(), commerce.Spec(), zohomail.Spec()} {
		assert.Contains(t, string(spec), "properties:", "the spec is YAML")
		assert.Empty(t, newer.FindString(string(spec)), "Mux would not validate this keyword")
	}
}
