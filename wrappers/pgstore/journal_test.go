//go:build integration && unix

package pgstore

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/pgtest"
	"github.com/partnerbill/partnerbill/wrappers/api/journaltest"
)

var intent, outcome = []byte("intent"), []byte("outcome")

func run(t *testing.T, db *sql.DB, statements string) {
	t.Helper()
	_, err := db.ExecContext(t.Context(), statements)
	require.NoError(t, err)
}

func count(t *testing.T, db *sql.DB, where string) (n int) {
	t.Helper()
	require.NoError(t, db.QueryRowContext(t.Context(), "SELECT count(*) FROM partnerbill_journal WHERE "+where).Scan(&n))
	return n
}

func store(t *testing.T, j *Journal, id string, old, value []byte, keep time.Duration) {
	t.Helper()
	swapped, err := j.Swap(t.Context(), id, old, value, keep)
	require.NoError(t, err)
	require.True(t, swapped)
}

func load(t *testing.T, j *Journal, id string) []byte {
	t.Helper()
	value, _, err := j.Load(t.Context(), id)
	require.NoError(t, err)
	return value
}

// newSchema returns a URL of the server that leads to an empty schema.
func newSchema(t *testing.T, server *pgtest.Server) string {
	t.Helper()
	name := "s" + strings.ToLower(rand.Text())
	run(t, pgtest.Open(t, server.URL()), "CREATE SCHEMA "+name)
	return server.URL() + "&search_path=" + name
}

func TestTheJournalConforms(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	for _, setting := range []string{
		"application_name=defaults", "default_transaction_isolation=serializable", "default_transaction_isolation=repeatable%20read",
		"timezone=Pacific/Chatham", "default_query_exec_mode=exec", "default_query_exec_mode=simple_protocol",
	} {
		t.Run(setting, func(t *testing.T) {
			assert.NoError(t, journaltest.Check(t.Context(), NewJournal(pgtest.Open(t, newSchema(t, server)+"&"+setting))))
		})
	}
}

func TestOfManyWhoUseANewDatabaseAtOnceNoneFailsAndOneWins(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	for round := range 4 {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			url, start, won := newSchema(t, server), make(chan struct{}), make(chan int, 12)
			var race sync.WaitGroup
			for rival := range cap(won) {
				db := pgtest.Open(t, url)
				require.NoError(t, db.PingContext(t.Context()))
				race.Go(func() {
					<-start
					swapped, err := NewJournal(db).Swap(t.Context(), "id", nil, fmt.Append(nil, rival), 0)
					if assert.NoError(t, err) && swapped {
						won <- rival
					}
				})
			}
			close(start)
			race.Wait()
			assert.Len(t, won, 1)
		})
	}
}

func TestFormat1OpensAndIsWhatIsWritten(t *testing.T) {
	t.Parallel()
	pinned, err := os.ReadFile("testdata/format1.sql")
	require.NoError(t, err)
	db := pgtest.Start(t).DB()
	run(t, db, string(pinned))
	j := NewJournal(db)

	assert.Equal(t, intent, load(t, j, "pending"))
	assert.Equal(t, outcome, load(t, j, "finished"))
	assert.Nil(t, load(t, j, "expired"))
	ids, err := j.Pending(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"pending"}, ids)
	store(t, j, "pending", intent, outcome, time.Hour)
	assert.Equal(t, 1, count(t, db, `id = 'pending' AND version = 1 AND value = 'outcome'
		AND expires - stored BETWEEN '59 minutes' AND '61 minutes' AND stored > now() - interval '1 minute'`))

	run(t, db, "INSERT INTO partnerbill_journal VALUES ('newer', 2, 'intent', now(), NULL), ('empty', 1, '', now(), NULL)")
	for id, want := range map[string]string{"newer": "a newer release", "empty": "is damaged"} {
		_, _, err = j.Load(t.Context(), id)
		assert.ErrorContains(t, err, want)
		for _, old := range [][]byte{nil, intent} {
			swapped, _ := j.Swap(t.Context(), id, old, outcome, time.Hour)
			assert.False(t, swapped, id)
		}
	}
	ids, err = j.Pending(t.Context())
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"newer", "empty"}, ids)

	run(t, db, "DROP TABLE partnerbill_journal")
	_, _, err = j.Load(t.Context(), "finished")
	assert.ErrorContains(t, err, "does not exist", "a table that was lost is not an empty one")
}

func TestWritesClearExpiredRowsOnly(t *testing.T) {
	t.Parallel()
	db := pgtest.Start(t).DB()
	j := NewJournal(db)
	run(t, db, Schema()+`INSERT INTO partnerbill_journal SELECT n, 1, 'old', now(), now() FROM generate_series(1, 250) AS n;
		INSERT INTO partnerbill_journal VALUES ('kept', 1, 'x', '2000-01-01', now() + '1 hour'), ('pending', 1, 'x', '2000-01-01', NULL)`)

	for _, id := range []string{"a", "b", "c"} {
		store(t, j, id, nil, intent, 0)
	}

	assert.Zero(t, count(t, db, "value = 'old'"))
	assert.Equal(t, 5, count(t, db, "true"))
	store(t, j, "a", intent, outcome, time.Nanosecond)
	store(t, j, "a", nil, intent, 0) // expired, and not yet cleared
}

func TestARecordOutlastsACrashEvenIfCommitsAreSetNotToWait(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t, "synchronous_commit=off", "wal_writer_delay=10s")
	j := NewJournal(server.DB())
	store(t, j, "id", nil, intent, 0)

	server.Kill()
	_, _, err := j.Load(t.Context(), "id")
	require.ErrorContains(t, err, "pgstore: ")
	assert.NotContains(t, err.Error(), pgtest.Password)
	server.Restart()
	assert.Equal(t, intent, load(t, j, "id"))

	store(t, j, "id", intent, outcome, time.Hour)
	server.Restart()
	assert.Equal(t, outcome, load(t, NewJournal(server.DB()), "id"))
}

func TestAReplicaIsNotBelieved(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	run(t, server.DB(), Schema())
	server.RestartAsReplica()
	j := NewJournal(server.DB())

	_, _, err := j.Load(t.Context(), "id")
	assert.ErrorIs(t, err, errReplica)
	_, err = j.Pending(t.Context())
	assert.ErrorIs(t, err, errReplica)
	_, err = j.Risks(t.Context())
	assert.ErrorContains(t, err, "replica")
}

func TestARoleThatMayNotCreateTablesUsesOneThatWasMadeForIt(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	admin := server.DB()
	run(t, admin, "REVOKE CREATE ON SCHEMA public FROM PUBLIC; CREATE ROLE shop LOGIN PASSWORD '"+pgtest.Password+"'")
	j := NewJournal(pgtest.Open(t, server.URL()+"&user=shop"))

	_, err := j.Swap(t.Context(), "id", nil, intent, 0)
	assert.ErrorContains(t, err, "docs/journal.md")
	assert.ErrorContains(t, err, "permission denied")
	_, err = j.Risks(t.Context())
	assert.ErrorContains(t, err, "may not create")

	run(t, admin, Schema())
	_, err = j.Risks(t.Context())
	assert.ErrorContains(t, err, "needs SELECT, INSERT and UPDATE")

	run(t, admin, "GRANT SELECT, INSERT, UPDATE, DELETE ON partnerbill_journal TO shop")
	assert.NoError(t, journaltest.Check(t.Context(), j))
	risks, err := j.Risks(t.Context())
	assert.NoError(t, err)
	assert.Empty(t, risks)

	run(t, admin, `REVOKE DELETE ON partnerbill_journal FROM shop; ALTER TABLE partnerbill_journal SET UNLOGGED;
		ALTER TABLE partnerbill_journal ENABLE ROW LEVEL SECURITY`)
	risks, err = j.Risks(t.Context())
	assert.NoError(t, err)
	assert.Regexp(t, "UNLOGGED.*row-level security.*lacks DELETE", strings.Join(risks, " "))
}

func TestASecondTableIsNotMadeBesideThatOfAnotherRole(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t, "fsync=off", "full_page_writes=off")
	run(t, server.DB(), "CREATE ROLE shop LOGIN PASSWORD '"+pgtest.Password+"'; CREATE SCHEMA AUTHORIZATION shop")
	store(t, NewJournal(pgtest.Open(t, server.URL()+"&user=shop")), "id", nil, intent, 0)

	_, err := NewJournal(server.DB()).Pending(t.Context())
	assert.ErrorContains(t, err, "is in the schema shop")

	j := NewJournal(pgtest.Open(t, server.URL()+"&search_path=shop"))
	assert.Equal(t, intent, load(t, j, "id"))
	risks, err := j.Risks(t.Context())
	assert.NoError(t, err)
	assert.Regexp(t, "^fsync is off.* full_page_writes is off", strings.Join(risks, " "))
}

// The standby is only a connection that asks for replication, which is all that the primary knows of one.
func TestAStandbyThatIsNotWaitedForIsARisk(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	for _, c := range []struct {
		replication string
		risks       int
	}{{"database", 0}, {"true", 1}} {
		conn, err := pgtest.Open(t, server.URL()+"&replication="+c.replication).Conn(t.Context())
		require.NoError(t, err)
		risks, err := NewJournal(server.DB()).Risks(t.Context())
		require.NoError(t, errors.Join(err, conn.Close()))
		assert.Len(t, risks, c.risks)
	}
}
