package lint_test

import "testing"

func TestStatusWithoutOnePhaseIsRefused(t *testing.T) {
	const phases = "x-phases: { in_progress: [open], succeeded: [shipped] }"
	rules{
		"a new status":     {"enum: [open, shipped]", "enum: [open, shipped, declined]", "orders.yaml:105", "enum[2]", `"declined" has no phase`},
		"no phases":        {phases, "", "orders.yaml:102", "Status", "have no phases"},
		"an unknown phase": {"succeeded:", "done:", "orders.yaml:106", "x-phases.done", "means nothing here"},
		"an empty phase":   {"[shipped] }", "[shipped], failed: [] }", "orders.yaml:106", "x-phases.failed", "has no statuses"},
		"two phases":       {"[shipped] }", "[shipped], failed: [OPEN] }", "orders.yaml:106", "x-phases.failed[0]", "under in_progress already"},
		"none, on a write": {phases, "x-phases: none", "orders.yaml:90", "status", "returns has no phases"},
	}.run(t)
}
