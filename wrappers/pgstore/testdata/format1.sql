CREATE TABLE partnerbill_journal (
    id      text PRIMARY KEY,
    version integer NOT NULL,
    value   bytea NOT NULL,
    stored  timestamptz NOT NULL,
    expires timestamptz
);
CREATE INDEX partnerbill_journal_pending ON partnerbill_journal (id) WHERE expires IS NULL;
CREATE INDEX partnerbill_journal_expiry ON partnerbill_journal (expires) WHERE expires IS NOT NULL;

INSERT INTO partnerbill_journal VALUES
    ('pending', 1, '\x696e74656e74', '2026-01-01 00:00:00+00', NULL),
    ('finished', 1, '\x6f7574636f6d65', '2026-01-01 00:00:00+00', '2126-01-01 00:00:00+00'),
    ('expired', 1, '\x6f6c64', '2025-01-01 00:00:00+00', '2025-04-01 00:00:00+00');
