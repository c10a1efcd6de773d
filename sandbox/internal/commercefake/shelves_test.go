package commercefake

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShelfStaysSortedWhereverItChanges(t *testing.T) {
	dice, s, want := rand.New(rand.NewPCG(1, 1)), newShelves[bool](cmp.Compare[int]), []int{}
	for range 2000 {
		record := dice.IntN(60)
		if i, held := slices.BinarySearch(want, record); held {
			s.take(true, record)
			want = slices.Delete(want, i, i+1)
		} else {
			s.put(true, record)
			want = slices.Insert(want, i, record)
		}
		require.Equal(t, want, s.rows(true))
	}
}
