package simulation

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
)

// report fails t with a run's violations and, from running it again, its steps.
func report(t *testing.T, name string, failed *world, again scenario) {
	t.Helper()
	replay := run(t, again, true)
	t.Errorf("%s:\n%s\n\n%s", name, strings.Join(failed.violations, "\n"), strings.Join(replay.trace, "\n"))
}

func TestSeedsBreakNoInvariant(t *testing.T) {
	var (
		next     atomic.Int64
		workers  sync.WaitGroup
		mu       sync.Mutex
		failures = map[uint64]*world{}
		seen     = tally{}
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := next.Add(1); n <= int64(*seeds); n = next.Add(1) {
				w := run(t, randomScenario(uint64(*firstSeed)+uint64(n)-1), false)
				mu.Lock()
				if seen.add(w); w.violations != nil {
					failures[w.seed] = w
					next.Store(int64(*seeds))
				}
				mu.Unlock()
			}
		})
	}
	workers.Wait()
	if len(failures) > 0 {
		seed := slices.Min(slices.Collect(maps.Keys(failures)))
		report(t, fmt.Sprint("seed ", seed), failures[seed], randomScenario(seed))
		return
	}
	t.Logf("%d seeds: %v", *seeds, seen)
	if *seeds >= 300 { // a protocol that never sent anything would break no invariant
		for _, event := range []string{"took effect", "replayed", "recovered", "in doubt", "died", "settled"} {
			assert.Positive(t, seen[event], event)
		}
	}
}

// tally counts calls by what became of them.
type tally map[string]int

func (t tally) add(w *world) {
	for _, c := range w.calls {
		for event, happened := range map[string]bool{
			"calls": true, "took effect": c.effect() != nil, "replayed": c.result.replayed, "recovered": c.result.recovered,
			"in doubt": !c.dead && c.result.inDoubt(), "died": c.dead, "settled": !c.settled.IsZero(),
		} {
			if happened {
				t[event]++
			}
		}
	}
}

// These seeds reach what the quick set misses: a record that cannot be read, and a preview that meets its own key's order.
func TestRareSeedsBreakNoInvariant(t *testing.T) {
	for _, seed := range []uint64{2631, 18748} {
		if w := run(t, randomScenario(seed), false); w.violations != nil {
			report(t, fmt.Sprint("seed ", seed), w, randomScenario(seed))
		}
	}
}
