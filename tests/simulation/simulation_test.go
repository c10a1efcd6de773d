package simulation

import (
	"flag"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	firstSeed = flag.Int("first", 1, "the first seed to run")
	seeds     = flag.Int("seeds", 300, "how many seeds to run")
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // a run makes much garbage, and keeps nothing
	os.Exit(m.Run())
}

func TestASeedReplaysExactly(t *testing.T) {
	// A record's random name for its sender shows in what is stored, and in the ids that errors give.
	random := regexp.MustCompile(`(swapped \w+|error: .).*`)
	steps := func(seed uint64) []string {
		trace := run(t, randomScenario(seed), true).trace
		for n, line := range trace {
			trace[n] = random.ReplaceAllString(line, "$1")
		}
		slices.Sort(trace) // a call that hands a lock to another acts in the same instant
		return trace
	}
	for n := range uint64(max(*seeds/20, 1)) {
		seed := uint64(*firstSeed) + n
		first := steps(seed)
		require.Equal(t, first, steps(seed), "seed %d", seed)
	}
}
