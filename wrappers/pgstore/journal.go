// Package pgstore keeps the journal of writes in PostgreSQL, so that any number of machines share their idempotency keys.
// It links no driver: open the database with your own, such as github.com/jackc/pgx/v5/stdlib.
//
//	db, err := sql.Open("pgx", url)
//	zc, err := zoom.New(credentials, api.WithJournal(pgstore.NewJournal(db)))
//
// While the database is down, no write with a key is sent. A record that is lost is a key that can buy again: see
// [Journal.Risks] for the settings that can lose one. So can a failover to a replica that is not synchronous.
package pgstore

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// version is the format of a row. It is in the row and not in the table's name, so that an older release finds a newer row and
// refuses it, rather than miss it and send again.
const version = 1

const (
	// patience bounds one call, with its wait for a connection.
	patience = 10 * time.Second
	// sweepBatch is the most expired rows that one write clears.
	sweepBatch    = 100
	sweepInterval = time.Minute
)

// Each statement is a transaction of its own, so a client that hangs holds no lock. All times are the database's.
const (
	// The join gives a row even if there is no record, since a replica's "none" must not be believed.
	loadSQL = `SELECT pg_is_in_recovery(), coalesce(version, 0), value,
		coalesce(extract(epoch FROM clock_timestamp() - stored) * 1000000, 0)::bigint
		FROM (SELECT 1) AS one LEFT JOIN partnerbill_journal ON id = $1 AND (expires IS NULL OR expires > now())`
	// The order makes the planner walk the index, which then forgets the rows that have finished since the last vacuum.
	pendingSQL = `SELECT pg_is_in_recovery(), id
		FROM (SELECT 1) AS one LEFT JOIN (SELECT id FROM partnerbill_journal WHERE expires IS NULL ORDER BY id) AS pending ON true`

	// durably makes the commit wait for the disk, also where the server, the database or the role is set not to.
	durably = ` RETURNING CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`
	expiry  = `clock_timestamp() + nullif($4::bigint, 0) * interval '1 microsecond'`

	insertSQL = `INSERT INTO partnerbill_journal AS j (id, version, value, stored, expires)
		VALUES ($1, $2, $3, clock_timestamp(), ` + expiry + `)
		ON CONFLICT (id) DO UPDATE SET version = $2, value = $3, stored = excluded.stored, expires = excluded.expires
		WHERE j.expires <= now()` + durably
	updateSQL = `UPDATE partnerbill_journal SET value = $3, stored = clock_timestamp(), expires = ` + expiry + `
		WHERE id = $1 AND version = $2 AND value = $5 AND (expires IS NULL OR expires > now())` + durably
	sweepSQL = `DELETE FROM partnerbill_journal WHERE id = ANY (ARRAY (
		SELECT id FROM partnerbill_journal WHERE expires <= now() AND version = $1 ORDER BY expires LIMIT $2 FOR UPDATE SKIP LOCKED))`
)

var (
	errReplica = errors.New("the server is a replica, which may lack the newest records: connect to the primary")
	// errSilence is not [context.DeadlineExceeded], which callers would take for their own deadline.
	errSilence = fmt.Errorf("no reply from PostgreSQL in %v, or no free connection in the pool", patience)
)

// Journal is an [api.Journal] in the table partnerbill_journal. It is safe for concurrent use.
type Journal struct {
	db        *sql.DB
	hasTable  atomic.Bool
	nextSweep atomic.Int64 // in Unix seconds
}

var _ api.Journal = (*Journal)(nil)

// NewJournal returns a journal in db, which stays the caller's to close. It makes no request.
//
// The table is looked for along the connection's search_path, and made on first use if it is not there. For a role that may not
// create it, see [Schema]. Records never join a transaction of yours, so leave the pool a connection for them.
func NewJournal(db *sql.DB) *Journal { return &Journal{db: db} }

// Load returns the value of id and its age by the database's clock, or nil if there is none.
func (j *Journal) Load(ctx context.Context, id string) (value []byte, age time.Duration, err error) {
	var microseconds int64
	err = j.withTable(ctx, func(ctx context.Context) error {
		var replica bool
		var format int
		switch err := j.db.QueryRowContext(ctx, loadSQL, id).Scan(&replica, &format, &value, &microseconds); {
		case err != nil:
			return err
		case replica:
			return errReplica
		case format > version:
			return fmt.Errorf("the row %s has format %d, so a newer release of partnerbill wrote it", id, format)
		case value != nil && (len(value) == 0 || format < 1):
			return fmt.Errorf("the row %s is damaged", id)
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	return value, time.Duration(microseconds) * time.Microsecond, nil
}

// Swap stores value if id still has the value old, and returns when that is committed. After an error it may have been.
func (j *Journal) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error) {
	microseconds := keep.Microseconds()
	if keep%time.Microsecond > 0 { // up, since 0 is for ever
		microseconds++
	}
	statement, args := insertSQL, []any{id, version, value, microseconds}
	if old != nil {
		statement, args = updateSQL, append(args, old)
	}
	err = j.withTable(ctx, func(ctx context.Context) error {
		if old == nil {
			j.sweep(ctx)
		}
		rows, err := j.exec(ctx, statement, args...)
		swapped = rows == 1
		return err
	})
	return swapped, err
}

// Pending returns the ids of the values that never expire. Its cost does not depend on how many others there are.
func (j *Journal) Pending(ctx context.Context) (ids []string, err error) {
	err = j.withTable(ctx, func(ctx context.Context) error {
		rows, err := j.db.QueryContext(ctx, pendingSQL)
		if err != nil {
			return err
		}
		defer rows.Close()
		for rows.Next() {
			var replica bool
			var id sql.NullString
			switch err := rows.Scan(&replica, &id); {
			case err != nil:
				return err
			case replica:
				return errReplica
			case id.Valid:
				ids = append(ids, id.String)
			}
		}
		return rows.Err()
	})
	if err != nil {
		return nil, err
	}
	return ids, nil
}

// sweep removes some expired rows: once a minute, or with each new record while more are left.
// What it fails to remove only takes space, and [Journal.Risks] names a role that may not.
func (j *Journal) sweep(ctx context.Context) {
	now, due := time.Now(), j.nextSweep.Load()
	if now.Unix() < due || !j.nextSweep.CompareAndSwap(due, now.Add(sweepInterval).Unix()) {
		return
	}
	if rows, _ := j.exec(ctx, sweepSQL, version, sweepBatch); rows == sweepBatch {
		j.nextSweep.Store(0)
	}
}

// exec returns how many rows the statement changed. Where the default isolation is stricter than "read committed", the loser of a
// race is rolled back with an error, so it runs again and sees what the winner did.
func (j *Journal) exec(ctx context.Context, statement string, args ...any) (rows int64, err error) {
	const serializationFailure = "40001"
	for {
		result, err := j.db.ExecContext(ctx, statement, args...)
		if err == nil {
			return result.RowsAffected()
		}
		var refusal interface{ SQLState() string } // as pgx's and lib/pq's errors are
		if !errors.As(err, &refusal) || refusal.SQLState() != serializationFailure {
			return 0, err
		}
	}
}

func (j *Journal) withTable(ctx context.Context, use func(context.Context) error) error {
	return j.call(ctx, func(ctx context.Context) error {
		if err := j.ensureTable(ctx); err != nil {
			return err
		}
		return use(ctx)
	})
}

// call runs use within [patience], and names the package in its error.
func (j *Journal) call(ctx context.Context, use func(context.Context) error) error {
	if j.db == nil {
		return errors.New("pgstore: the database is nil")
	}
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errSilence)
	defer cancel()
	err := use(ctx)
	if err == nil {
		return nil
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return fmt.Errorf("pgstore: %w", err)
}
