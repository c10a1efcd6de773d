package write

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// table gives the step for every combination of facts. Each combination must fit exactly one row, so the order of the rows means
// nothing. A * fits anything, and a comma separates alternatives.
//
// The writes are: keyed and unkeyed, which are plain; numbered, which is CreateOnce; and keyed-change and change, which are guarded.
const table = `
write                 | record | state          | same | server | settled | sight          | key      | lost | step
keyed,unkeyed         | own    | free           | *    | *      | *       | *              | *        | *    | send
keyed-change,change   | own    | free           | *    | *      | *       | *              | *        | *    | send
keyed,keyed-change    | own    | flight,doubt,done | no | *     | *       | *              | *        | *    | conflict
keyed,keyed-change    | own    | flight         | yes  | *      | *       | *              | *        | *    | wait
unkeyed,change,numbered | own  | flight         | *    | *      | *       | *              | *        | *    | wait
keyed,keyed-change    | own    | done           | yes  | yes    | *       | *              | *        | *    | replay
keyed,keyed-change    | own    | done           | yes  | no     | *       | *              | *        | *    | conflict
unkeyed,change        | own    | done           | *    | *      | *       | *              | *        | *    | send
keyed,unkeyed         | own    | doubt          | yes  | *      | *       | *              | *        | *    | in doubt
unkeyed               | own    | doubt          | no   | *      | *       | *              | *        | *    | conflict
keyed-change,change   | own    | doubt          | yes  | yes    | *       | unlooked       | *        | *    | look
keyed-change          | own    | doubt          | yes  | yes    | *       | absent         | *        | *    | in doubt
keyed-change          | own    | doubt          | yes  | no     | *       | *              | *        | *    | in doubt
change                | own    | doubt          | yes  | yes    | no      | absent         | *        | *    | in doubt
change                | own    | doubt          | yes  | yes    | yes     | absent         | *        | *    | send
change                | own    | doubt          | yes  | no     | no      | *              | *        | *    | in doubt
change                | own    | doubt          | yes  | no     | yes     | *              | *        | *    | send
change                | own    | doubt          | no   | *      | no      | *              | *        | *    | conflict
change                | own    | doubt          | no   | *      | yes     | *              | *        | *    | send
numbered              | own    | free,doubt,done | *   | *      | *       | unlooked       | *        | *    | look
numbered              | own    | free,done      | *    | *      | *       | taken          | *        | *    | existing
numbered              | own    | free           | *    | *      | *       | absent         | *        | *    | send
numbered              | own    | done           | *    | *      | *       | absent         | *        | no   | send
numbered              | own    | done           | *    | *      | *       | absent         | *        | yes  | replay
numbered              | own    | doubt          | *    | *      | no      | absent         | *        | *    | in doubt
numbered              | own    | doubt          | *    | *      | yes     | absent         | *        | *    | send
numbered              | own    | doubt          | yes  | *      | no      | taken          | *        | *    | in doubt
numbered              | own    | doubt          | no   | *      | no      | taken          | *        | *    | existing
numbered              | own    | doubt          | *    | *      | yes     | taken          | *        | *    | existing
*                     | twin,rival | free       | *    | *      | *       | *              | *        | *    | send
keyed,unkeyed         | twin   | done           | *    | *      | *       | *              | *        | *    | send
keyed                 | twin   | flight,doubt   | *    | *      | *       | *              | other    | *    | send
keyed                 | twin   | flight,doubt   | *    | *      | *       | *              | no,same  | *    | in doubt
unkeyed               | twin   | flight,doubt   | *    | *      | *       | *              | *        | *    | in doubt
numbered              | twin   | doubt,done     | *    | *      | yes     | *              | *        | *    | send
numbered              | twin   | flight,doubt,done | * | *      | no      | *              | no       | *    | in doubt
numbered              | twin   | flight,doubt,done | * | *      | no      | unlooked,taken | same,other | *  | send
numbered              | twin   | flight,doubt,done | * | *      | no      | absent         | same,other | *  | in doubt
*                     | rival  | flight         | *    | *      | *       | *              | *        | *    | wait
*                     | rival  | done           | *    | *      | *       | *              | *        | *    | send
*                     | rival  | doubt          | yes  | yes    | *       | unlooked       | *        | *    | look
*                     | rival  | doubt          | yes  | yes    | no      | absent         | *        | *    | in doubt
*                     | rival  | doubt          | yes  | yes    | yes     | absent         | *        | *    | send
*                     | rival  | doubt          | yes  | no     | no      | *              | *        | *    | in doubt
*                     | rival  | doubt          | yes  | no     | yes     | *              | *        | *    | send
*                     | rival  | doubt          | no   | *      | no      | *              | *        | *    | conflict
*                     | rival  | doubt          | no   | *      | yes     | *              | *        | *    | send
`

// writes has the kinds of write, each with what it can meet.
var writes = []struct {
	name    string
	kind    journal.Kind
	canLook bool
	other   relation
	sights  []sight
}{
	{"keyed", journal.ByKey, false, twin, []sight{unlooked}},
	{"unkeyed", journal.ByRequest, false, twin, []sight{unlooked}},
	{"numbered", journal.ByNumber, true, twin, []sight{unlooked, absent, taken}},
	{"keyed-change", journal.ByKey, true, rival, []sight{unlooked, absent}},
	{"change", journal.ByTarget, true, rival, []sight{unlooked, absent}},
}

var stateNames = map[journal.State]string{
	journal.Free: "free", journal.Queued: "flight", journal.Sending: "flight", journal.InDoubt: "doubt", journal.Done: "done",
}

// combinations yields all facts that can occur, each with its words in the table's columns.
func combinations() iter.Seq2[facts, []string] {
	word := map[bool]string{true: "yes", false: "no"}
	return func(yield func(facts, []string) bool) {
		for _, w := range writes {
			for _, relation := range []relation{own, w.other} {
				for state, stateName := range stateNames {
					for _, sight := range w.sights {
						for _, key := range []keying{noKey, sameKey, otherKey} {
							for bits := range 16 {
								f := facts{w.kind, w.canLook, sight, relation, state, key, bits&1 > 0, bits&2 > 0, bits&4 > 0, bits&8 > 0}
								words := []string{
									w.name, string(relation), stateName, word[f.same], word[f.sameServer], word[f.settled],
									string(sight), strings.TrimSuffix(string(key), " key"), word[f.lost],
								}
								if !(f.inFlight() && f.settled) && !yield(f, words) { //nolint:staticcheck // what is in flight is never settled
									return
								}
							}
						}
					}
				}
			}
		}
	}
}

func TestEveryCombinationOfFactsHasItsStep(t *testing.T) {
	var rows [][]string
	for _, line := range strings.Split(strings.TrimSpace(table), "\n")[1:] {
		cells := strings.Split(line, "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, cells)
	}
	used := make([]bool, len(rows))
	for f, words := range combinations() {
		var steps []step
		for i, row := range rows {
			if slices.EqualFunc(row[:len(words)], words, func(cell, word string) bool {
				return cell == "*" || slices.Contains(strings.Split(cell, ","), word)
			}) {
				steps, used[i] = append(steps, step(row[len(words)])), true
			}
		}
		require.Len(t, steps, 1, "%v", words)
		require.Equal(t, steps[0], decide(f), "%v", words)
	}
	assert.NotContains(t, used, false, "a row fits nothing")
}
