package pgstore

import (
	"context"
	"fmt"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// risksSQL gives a row for each thing that is wrong, and whether it stops every write.
const risksSQL = `SELECT fatal, problem FROM (SELECT to_regclass('partnerbill_journal')::oid AS journal) AS t, LATERAL (VALUES
	(true, 'the server is a replica, or the session is read-only', current_setting('transaction_read_only') = 'on'),
	(true, 'the table partnerbill_journal is missing, and this role may not create it: docs/journal.md has its SQL',
		journal IS NULL AND has_schema_privilege(current_schema(), 'CREATE') IS NOT TRUE),
	(true, 'this role needs SELECT, INSERT and UPDATE on partnerbill_journal', NOT (has_table_privilege(journal, 'SELECT')
		AND has_table_privilege(journal, 'INSERT') AND has_table_privilege(journal, 'UPDATE'))),
	(false, 'fsync is off, so a power failure can lose records', current_setting('fsync') = 'off'),
	(false, 'full_page_writes is off, so a power failure can damage records', current_setting('full_page_writes') = 'off'),
	(false, 'the table is UNLOGGED, so a crash empties it', (SELECT relpersistence = 'u' FROM pg_class WHERE oid = journal)),
	(false, 'row-level security can hide records from this role', row_security_active(journal)),
	(false, 'synchronous_standby_names is empty or synchronous_commit is local, so a failover can lose the newest records',
		EXISTS (SELECT FROM pg_stat_replication JOIN pg_stat_activity USING (pid) WHERE datid IS NULL) -- a standby, not a subscriber
		AND (current_setting('synchronous_standby_names') = '' OR current_setting('synchronous_commit') = 'local')),
	(false, 'this role lacks DELETE on partnerbill_journal, so expired records stay', NOT has_table_privilege(journal, 'DELETE'))
) AS checks (fatal, problem, applies) WHERE applies`

// Risks returns a sentence for each setting of the server, the table or the role under which records are not kept as they should
// be, such as "fsync = off". It changes nothing, and makes no table. The error matches [api.ErrJournal] if the database
// answers but cannot take a record, as a replica cannot.
//
// With "synchronous_commit = off" there is no risk: the journal turns it on for its own commits.
func (j *Journal) Risks(ctx context.Context) (risks []string, err error) {
	err = j.call(ctx, func(ctx context.Context) error {
		if _, err := j.findTable(ctx); err != nil {
			return err
		}
		rows, err := j.db.QueryContext(ctx, risksSQL)
		if err != nil {
			return fmt.Errorf("reading the settings: %w", err)
		}
		defer rows.Close()
		for rows.Next() {
			var fatal bool
			var problem string
			if err := rows.Scan(&fatal, &problem); err != nil {
				return err
			} else if fatal {
				return fmt.Errorf("%w: %s", api.ErrJournal, problem)
			}
			risks = append(risks, problem)
		}
		return rows.Err()
	})
	return risks, err
}
