package filestore

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "30") // the command line can still choose others
	m.Run()
}

func pathOf(t require.TestingT, j *Journal, id string) string {
	path, err := j.path(id)
	require.NoError(t, err)
	return path
}

func put(t *testing.T, j *Journal, id string, keep time.Duration) {
	old, _, err := j.Load(t.Context(), id)
	assert.NoError(t, err)
	swapped, err := j.Swap(t.Context(), id, old, []byte("value"), keep)
	assert.NoError(t, err)
	assert.True(t, swapped)
}

func pendingIn(t *testing.T, j *Journal) []string {
	ids, err := j.Pending(t.Context())
	require.NoError(t, err)
	return ids
}

// neighbours returns ids that share a shelf.
func neighbours(count int) (ids []string) {
	j := NewJournal("anywhere")
	for n := 0; len(ids) < count; n++ {
		if path, _ := j.path(fmt.Sprint(n)); filepath.Dir(path) == j.shelf(0) {
			ids = append(ids, fmt.Sprint(n))
		}
	}
	return ids
}

// Damage in place leaves the directory's time alone, so it shows which records Pending reads.
func TestPendingReadsNoFinishedRecordButListsADamagedPendingOne(t *testing.T) {
	j, ids := NewJournal(t.TempDir()), neighbours(3)
	put(t, j, ids[0], time.Hour)
	require.Empty(t, pendingIn(t, j))
	put(t, j, ids[1], 0)
	put(t, j, ids[1], time.Hour)
	put(t, j, ids[2], 0)
	for _, id := range ids {
		require.NoError(t, os.WriteFile(pathOf(t, j, id), []byte("damaged"), 0o600))
	}

	assert.Equal(t, ids[2:], pendingIn(t, NewJournal(j.dir)))

	require.NoError(t, os.RemoveAll(j.index()))
	for range 2 {
		assert.ElementsMatch(t, ids, pendingIn(t, j), "without an index, any of them could be pending")
	}
}

func TestPendingIsRightWhateverElseChangesTheDirectory(t *testing.T) {
	ids := append(neighbours(3), "elsewhere")
	rapid.Check(t, func(r *rapid.T) {
		j, want := NewJournal(t.TempDir()), map[string]bool{}
		for _, step := range rapid.SliceOfN(rapid.IntRange(0, 7), 12, 12).Draw(r, "steps") {
			id, keep := rapid.SampledFrom(ids).Draw(r, "id"), rapid.SampledFrom([]time.Duration{0, time.Hour}).Draw(r, "keep")
			switch path := pathOf(r, j, id); step {
			case 0, 1:
				put(t, j, id, keep)
				want[id] = keep == 0
			case 2: // as an older release writes
				require.NoError(r, writeRecord(path, []byte("value"), keep, func() {}))
				want[id] = keep == 0
			case 3: // a crash between the mark and the record
				_ = j.mark(filepath.Dir(path), id)
			case 4:
				require.NoError(r, os.RemoveAll(j.index()))
			case 5:
				require.NoError(r, os.RemoveAll(path))
				want[id] = false
			default:
				maps.DeleteFunc(want, func(_ string, pending bool) bool { return !pending })
				require.Equal(r, slices.Sorted(maps.Keys(want)), pendingIn(t, j))
			}
		}
	})
}

func TestAJournalWhoseIndexCannotBeKeptStillWritesAndLists(t *testing.T) {
	j, ids := NewJournal(t.TempDir()), neighbours(2)
	put(t, j, ids[0], 0)
	require.Len(t, pendingIn(t, j), 1)
	away := filepath.Join(t.TempDir(), "index")
	require.NoError(t, os.Rename(j.index(), away))
	require.NoError(t, os.WriteFile(j.index(), nil, 0o600))

	put(t, j, ids[1], 0)

	assert.ElementsMatch(t, ids, pendingIn(t, j))
	require.NoError(t, os.Remove(j.index()))
	require.NoError(t, os.Rename(away, j.index()))
	assert.ElementsMatch(t, ids, pendingIn(t, j), "the index is back, without the second mark")
}

func TestARecordIsListedFromItsSwapOnWhileOthersWriteAndList(t *testing.T) {
	dir := t.TempDir()
	var writers sync.WaitGroup
	for _, id := range neighbours(4) {
		writers.Go(func() {
			for j, round := NewJournal(dir), 0; round < 6; round++ {
				put(t, j, id, time.Duration(round%2)*time.Hour)
				ids, err := j.Pending(t.Context())
				assert.NoError(t, err)
				assert.Equal(t, round%2 == 0, slices.Contains(ids, id))
			}
		})
	}
	writers.Wait()
}

func TestPendingDoesNotWaitForAWriter(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there it must")
	}
	j, ids := NewJournal(t.TempDir()), neighbours(2)
	put(t, j, ids[0], 0)
	require.Len(t, pendingIn(t, j), 1)
	unlock, err := lockShelf(t.Context(), j.shelf(0))
	require.NoError(t, err)
	defer unlock()
	require.NoError(t, j.mark(j.shelf(0), ids[1]))

	assert.Equal(t, ids[:1], pendingIn(t, j))
	assert.FileExists(t, j.markPath(j.shelf(0), ids[1]), "its record is on the way")
}
