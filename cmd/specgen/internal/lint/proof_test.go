package lint_test

import "testing"

func TestOperationWithoutASoundProofIsRefused(t *testing.T) {
	const proof = "x-proof: { fields: [id] }"
	rules{
		"none":                 {proof, "", "orders.yaml:23", "/orders.post", "nothing proves"},
		"no fields":            {proof, "x-proof: { fields: [] }", "orders.yaml:23", "/orders.post", "nothing proves"},
		"a misspelt key":       {proof, "x-proof: { field: [id] }", "orders.yaml:43", "x-proof.field", "means nothing here"},
		"a misspelt field":     {proof, "x-proof: { fields: [ids] }", "orders.yaml:43", "fields[0]", "has no field ids"},
		"an unmatched pattern": {proof, "x-proof: { fields: [plan_*] }", "orders.yaml:43", "fields[0]", "has no field plan_*"},
		"a status":             {proof, "x-proof: { fields: [id, status] }", "orders.yaml:43", "fields[1]", "a status proves nothing"},
		"a deep field":         {proof, "x-proof: { fields: [total.amount.cents] }", "orders.yaml:43", "fields[0]", "too deep"},
		"an unknown envelope":  {proof, "x-proof: { envelope: status.code }", "orders.yaml:43", "envelope", "has no field status.code"},
		"a scalar for a list":  {proof, "x-proof: { list: id }", "orders.yaml:43", "list", "has no array id"},
		"an object for a list": {proof, "x-proof: { list: . }", "orders.yaml:43", "list", "has no array ."},
		"a cap without a list": {proof, "x-proof: { fields: [id], cap: 3 }", "orders.yaml:43", "cap", "no length of a list"},
		"a second list":        {"x-effect: read # a list", "x-effect: read\n      x-proof: { list: orders }", "orders.yaml:8", "x-proof.list", "means nothing here"},
	}.run(t)
}
