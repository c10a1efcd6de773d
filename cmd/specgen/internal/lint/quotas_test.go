package lint_test

import "testing"

func TestFaultyQuotaIsRefused(t *testing.T) {
	const proof = "x-proof: { fields: [id] }"
	const quotas = proof + "\n      x-quotas: "
	rules{
		"no list":      {proof, quotas + "{ calls: 1, seconds: 9 }", "orders.yaml:44", "x-quotas", "is no list"},
		"no calls":     {proof, quotas + "[{ seconds: 9 }]", "orders.yaml:44", "x-quotas[0]", "no quota"},
		"out of order": {proof, quotas + "[{ calls: 5, seconds: 9 }, { calls: 1, seconds: 2 }]", "orders.yaml:44", "x-quotas[1]", "out of order"},
	}.run(t)
}
