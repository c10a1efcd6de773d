package commercefake

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShelfIsSortedAfterManyChangesWithNoRead(t *testing.T) {
	dice, s, held := rand.New(rand.NewPCG(1, 1)), newShelves[bool](cmp.Compare[int]), map[int]bool{}
	for range 30 {
		for range 1 + dice.IntN(4*few) {
			if record := dice.IntN(100_000); !held[record] {
				s.put(true, record)
				held[record] = true
				if dice.IntN(4) == 0 {
					s.take(true, record)
					delete(held, record)
				}
			}
		}
		require.Equal(t, slices.Sorted(maps.Keys(held)), s.rows(true))
	}
}
