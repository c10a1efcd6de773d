package simulation

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

var pairs = flag.Bool("pairs", false, "put a fault at every step of every call, and at every pair of steps")

// unpaired are left out of pairs, to halve their number. Each is much like another fault at the next step.
var unpaired = []fault{stallsAfter, callerDiesNext, outage}

// Without -pairs, only the steps of the first call get a fault.
func TestAFaultAtAnyStepBreaksNoInvariant(t *testing.T) {
	for _, kind := range kindsOfWrite() {
		t.Run(fmt.Sprint(kind.target, ",", kind.method, ",", kind.key), func(t *testing.T) {
			t.Parallel()
			runs := 0
			try := func(faults map[step]fault) *world {
				runs++
				w := run(t, kind.scenario(faults), false)
				if w.violations != nil {
					report(t, fmt.Sprint("faults ", faults), w, kind.scenario(faults))
					t.FailNow()
				}
				return w
			}
			faultless := try(nil)
			require.NoError(t, faultless.calls[0].result.err)

			for _, first := range faultsAt(faultless.steps) {
				if first.call > 0 && !*pairs {
					continue
				}
				steps := try(map[step]fault{first.step: first.fault}).steps
				if !*pairs || slices.Contains(unpaired, first.fault) {
					continue
				}
				for _, second := range faultsAt(steps[slices.Index(steps, first.step)+1:]) { // the first fault brings steps of its own
					if !slices.Contains(unpaired, second.fault) {
						try(map[step]fault{first.step: first.fault, second.step: second.fault})
					}
				}
			}
			t.Logf("%d runs", runs)
		})
	}
}

type faultyStep struct {
	step

	fault fault
}

func faultsAt(steps []step) (all []faultyStep) {
	for _, s := range steps {
		for _, f := range faultsOf[s.kind] {
			all = append(all, faultyStep{s, f})
		}
	}
	return all
}
