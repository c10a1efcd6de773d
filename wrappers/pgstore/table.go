package pgstore

import (
	"context"
	"database/sql"
	_ "embed"
	"fmt"
)

//go:embed schema.sql
var schema string

// Schema returns the SQL that makes the journal's table, for a migration. The role that uses the journal then needs only SELECT,
// INSERT, UPDATE and DELETE on partnerbill_journal.
func Schema() string { return schema }

// The default search_path starts with the role's own schema, so two roles could each make a table, and miss each other's keys.
// Whoever has set a path without "$user" has chosen the schema, and may have a journal in each.
const findSQL = `SELECT to_regclass('partnerbill_journal') IS NOT NULL, (
	SELECT min(relnamespace::regnamespace::text) FROM pg_class
	WHERE relname = 'partnerbill_journal' AND current_setting('search_path') LIKE '%$user%' AND NOT pg_table_is_visible(oid))`

func (j *Journal) findTable(ctx context.Context) (found bool, err error) {
	var elsewhere sql.NullString
	if err := j.db.QueryRowContext(ctx, findSQL).Scan(&found, &elsewhere); err != nil {
		return false, err
	}
	if !found && elsewhere.Valid {
		return false, fmt.Errorf("the table partnerbill_journal is in the schema %s, where this role does not look: "+
			"grant it USAGE there and set its search_path to that schema, or to another one for a separate journal", elsewhere.String)
	}
	return found, nil
}

// ensureTable looks before it creates, since even CREATE TABLE IF NOT EXISTS needs the right to create.
// A table that goes missing afterwards is an error, and is not made anew: its records went with it.
func (j *Journal) ensureTable(ctx context.Context) error {
	if j.hasTable.Load() {
		return nil
	}
	found, err := j.findTable(ctx)
	if err != nil {
		return err
	}
	if !found {
		// Of those who create it at once, all but one fail, as soon as that one has committed.
		if _, refusal := j.db.ExecContext(ctx, "DO $$ BEGIN "+schema+" END $$"); refusal != nil {
			if found, _ := j.findTable(ctx); !found {
				return fmt.Errorf("the table partnerbill_journal is missing, and could not be created "+
					"(an administrator can, with the SQL in docs/journal.md): %w", refusal)
			}
		}
	}
	j.hasTable.Store(true)
	return nil
}
