package journal_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// historyFormat1 must never change: it is what users have stored.
const historyFormat1 = `{"version":1,"writes":[{"sender":"A","operation":"createOrder","server":"url-1","time":"2000-01-01T00:00:00Z",` +
	`"effect":{"line":"SPL-1","from":6,"to":9,"day":"2000-01-01"},"reference":"OR-1","held":true,"settling_ns":900000000000,"age_ns":0}]}`

// tookEffect concludes a write to a line of the target "target".
func tookEffect(t *testing.T, j api.Journal, sender, line string) {
	t.Helper()
	slot := journal.Slot{Storage: j, ID: "write-" + sender}
	lost, _, err := slot.Replace(t.Context(), journal.Empty(), journal.Record{
		State: journal.InDoubt, Sender: sender, Time: time.Now().UTC(),
		Write: journal.Write{
			Operation: "createOrder", Digest: "digest", Server: "url-1", Retention: time.Hour, Settling: 15 * time.Minute,
			Targets: []string{"target"}, Effect: journal.Effect{Line: line, From: 6, To: 9, Day: "2000-01-01"},
		},
	})
	require.NoError(t, err)
	_, err = slot.Conclude(t.Context(), lost, journal.Done, journal.Result{Reference: "OR-1", Held: true})
	require.NoError(t, err)
}

func agesIn(t *testing.T, j api.Journal) map[string]time.Duration {
	t.Helper()
	history, err := journal.Slot{Storage: j, ID: "target"}.History(t.Context())
	require.NoError(t, err)
	ages := map[string]time.Duration{}
	for _, past := range history.Writes {
		ages[past.Sender] = past.Age
	}
	return ages
}

func TestHistoryIsWrittenInFormat1(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := api.NewMemoryJournal()
		tookEffect(t, j, "A", "SPL-1")
		stored, _, err := j.Load(t.Context(), "target")
		require.NoError(t, err)
		assert.JSONEq(t, historyFormat1, string(stored))
	})
}

func TestHistoryKeepsAWriteForItsSettlingTimeAndTheLastToEachLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := api.NewMemoryJournal()
		_, err := j.Swap(t.Context(), "target", nil, []byte(historyFormat1), time.Hour)
		require.NoError(t, err)
		tookEffect(t, j, "other line", "SPL-2")
		time.Sleep(10 * time.Minute)
		tookEffect(t, j, "B", "SPL-1")
		assert.Equal(t, map[string]time.Duration{"A": 10 * time.Minute, "other line": 10 * time.Minute, "B": 0}, agesIn(t, j))

		time.Sleep(10 * time.Minute)
		tookEffect(t, j, "C", "SPL-1")
		assert.Equal(t, map[string]time.Duration{"other line": 20 * time.Minute, "B": 10 * time.Minute, "C": 0}, agesIn(t, j))
	})
}

func TestDamagedHistoryCountsAsAnUnknownWriteAndANewerOneIsRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := api.NewMemoryJournal()
		for id, value := range map[string]string{"target": historyFormat1[:40], "newer": `{"version":2}`} {
			_, err := j.Swap(t.Context(), id, nil, []byte(value), time.Hour)
			require.NoError(t, err)
		}
		time.Sleep(time.Minute)
		tookEffect(t, j, "B", "SPL-1")
		assert.Equal(t, map[string]time.Duration{"": time.Minute, "B": 0}, agesIn(t, j))

		_, err := journal.Slot{Storage: j, ID: "newer"}.History(t.Context())
		assert.ErrorContains(t, err, "newer release")
	})
}
