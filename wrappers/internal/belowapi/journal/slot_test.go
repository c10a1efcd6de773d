package journal_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

func TestAnOutcomeFoundAtTheDeadlineIsStillStored(t *testing.T) {
	slot := journal.Slot{Storage: filestore.NewJournal(t.TempDir()), ID: "id"}
	write := journal.Write{Digest: "digest", Retention: time.Hour}
	lost, _, err := slot.Replace(t.Context(), journal.Empty(), journal.Record{State: journal.InDoubt, Write: write, Sender: "sender"})
	require.NoError(t, err)
	ended, cancel := context.WithCancel(t.Context())
	cancel()

	concluded, err := slot.Conclude(ended, lost, journal.Done, journal.Result{})

	assert.NoError(t, err)
	assert.True(t, concluded)
}
