package pgstore

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheSchemaIsThePinnedOneAndTheManuals(t *testing.T) {
	for _, path := range []string{"testdata/format1.sql", "../../docs/journal.md"} {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(text), Schema(), path)
	}
}

func TestANilDatabaseIsAnError(t *testing.T) {
	_, _, err := NewJournal(nil).Load(t.Context(), "id")
	assert.ErrorContains(t, err, "the database is nil")
}
