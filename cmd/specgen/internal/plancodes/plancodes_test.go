package plancodes

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func generate(source string) (map[string][]byte, error) {
	files := map[string][]byte{}
	return files, Generate(fstest.MapFS{Source: {Data: []byte(source)}}, files)
}

func TestOneEntryReachesTheLookUpAndTheManual(t *testing.T) {
	files, err := generate(`products:
  - { name: Tea, kind: addon, key: plan_tea, plans: [{ annual: tea_yearly }, { variant: green, monthly: green_monthly }] }`)
	require.NoError(t, err)
	assert.Contains(t, string(files["gen/plancodes/plancodes.gen.go"]), `
	{"green_monthly", "Tea", "green", KindAddon, TermMonthly, "plan_tea"},
	{"tea_yearly", "Tea", "", KindAddon, TermAnnual, "plan_tea"},
`)
	assert.Contains(t, string(files["docs/plan-codes.md"]),
		"| variant | monthly | annual |\n| --- | --- | --- |\n|  | | `tea_yearly` |\n| green | `green_monthly` | |\n")
}

func TestFaultyTableIsRefusedWithItsCause(t *testing.T) {
	for source, want := range map[string]string{
		`products: [{ name: Tea, kind: drink, plans: [{ annual: a }] }]`:               `product "Tea": "drink" is not a kind`,
		`products: [{ name: Tea, kind: base, plans: [{ weekly: a }] }]`:                `product "Tea": "weekly" is not a term`,
		`products: [{ name: Tea, kind: base, plans: [{ annual: a b }] }]`:              `"a b" is not a code`,
		`products: [{ name: Tea, kind: base, plans: [{ annual: a, monthly: a }] }]`:    "code a: it is listed twice",
		`products: [{ name: Tea, kind: base, plans: [{ annual: a }, { annual: b }] }]`: `variant "": it is listed twice`,
		`products: [{ name: Tea, kind: base }]`:                                        "it needs a name and plans",
		`products: [{ name: Tea, sort: base }]`:                                        "line 1: field sort not found",
		`phone-types: [{ number: 1, name: One }]`:                                      "phone type 1: it needs",
	} {
		files, err := generate(source)
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, Source)
		assert.Empty(t, files)
	}
}
