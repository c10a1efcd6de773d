package filestore

import (
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api/journaltest"
)

func TestTheJournalConforms(t *testing.T) {
	assert.NoError(t, journaltest.Check(t.Context(), NewJournal(filepath.Join(t.TempDir(), "new"))))
}

func TestListingAJournalThatWasNeverWrittenCreatesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	ids, err := NewJournal(dir).Pending(t.Context())

	assert.NoError(t, err)
	assert.Empty(t, ids)
	assert.NoDirExists(t, dir)
}

func TestAWriteClearsItsShelfOfExpiredRecordsAndDraftsOnly(t *testing.T) {
	j := NewJournal(t.TempDir())
	synctest.Test(t, func(t *testing.T) {
		path, err := j.path("id")
		require.NoError(t, err)
		beside := func(name string) string { return filepath.Join(filepath.Dir(path), name) }
		for name, keep := range map[string]time.Duration{"expired": time.Hour, "kept": 100 * time.Hour, "pending": 0} {
			require.NoError(t, writeRecord(beside(name+recordSuffix), []byte("value"), keep, func() {}))
		}
		for _, name := range []string{"damaged.record", "draft.record.1.tmp"} {
			require.NoError(t, os.WriteFile(beside(name), nil, 0o600))
		}
		time.Sleep(48 * time.Hour)

		_, err = j.Swap(t.Context(), "id", nil, []byte("value"), 0)

		require.NoError(t, err)
		left, _ := filepath.Glob(beside("*.record*"))
		assert.Equal(t, []string{beside("damaged.record"), path, beside("kept.record"), beside("pending.record")}, left)
	})
}
