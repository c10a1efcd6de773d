package lint_test

import "testing"

func TestDescriptionThatGivesABadCommentIsRefused(t *testing.T) {
	const old, line, place = "The product.", "orders.yaml:71", "sku.description"
	rules{
		"no full stop":           {old, "The product", line, place, "not written as a sentence"},
		"no capital":             {old, "the product.", line, place, "not written as a sentence"},
		"a sentence of its own":  {old, "The product must be on sale.", line, place, `cannot follow "SKU is"`},
		"an instruction":         {old, "Set it to a product.", line, place, `cannot follow "SKU is"`},
		"the name alone":         {old, "Zoom's SKU.", line, place, "only repeats the name SKU"},
		"a field that is absent": {old, `"The product of [size]."`, line, place, "[size] names nothing"},
		"another's absent field": {old, `"The product of [Order.size]."`, line, place, "[Order.size] names nothing"},
		"a schema with no type":  {old, `"The product of [Item.sku]."`, line, place, "[Item.sku] names nothing"},
		"a parameter's name":     {"Who pays.", "The owner.", "orders.yaml:55", "description", "only repeats the name XOwner"},
	}.run(t)
}
