package lint_test

import "testing"

func TestTargetThatNoRequestFillsInIsRefused(t *testing.T) {
	const proof = "x-proof: { fields: [id] }"
	const targets = proof + "\n      x-targets: "
	rules{
		"no list":        {proof, targets + `"/orders/{id}"`, "orders.yaml:44", "x-targets", "is no list"},
		"no placeholder": {proof, targets + `["/orders"]`, "orders.yaml:44", "x-targets[0]", "cannot fill in"},
		"no such field":  {proof, targets + `["/orders/{lines.colour}"]`, "orders.yaml:44", "x-targets[0]", "cannot fill in"},
	}.run(t)
}
