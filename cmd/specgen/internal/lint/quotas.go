package lint

import (
	"strconv"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func (l *linter) quotas(op spec.Operation) {
	const fix = "write x-quotas: [{ calls: 1, seconds: 180 }], with the shortest period first"
	quotas := op.Get("x-quotas")
	if quotas != nil && !quotas.IsList() {
		l.fault(quotas, fix, "x-quotas is no list")
	}
	shorter := 0
	for _, quota := range quotas.Items() {
		l.keys(quota, "calls", "seconds")
		calls, _ := strconv.Atoi(quota.Get("calls").Text())
		seconds, _ := strconv.Atoi(quota.Get("seconds").Text())
		if calls < 1 || seconds <= shorter {
			l.fault(quota, fix, "this is no quota, or is out of order")
		}
		shorter = seconds
	}
}
