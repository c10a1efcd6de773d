CREATE TABLE partnerbill_journal (
    id      text PRIMARY KEY,
    version integer NOT NULL,
    value   bytea NOT NULL,
    stored  timestamptz NOT NULL,
    expires timestamptz
);
CREATE INDEX partnerbill_journal_pending ON partnerbill_journal (id) WHERE expires IS NULL;
CREATE INDEX partnerbill_journal_expiry ON partnerbill_journal (expires) WHERE expires IS NOT NULL;
