package config

import (
	"errors"
	"io/fs"
	"net"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/partnerbill/partnerbill/wrappers/pgstore"
)

// postgresURL has at most one "@", which comes before the path. With a bare "/", "?" or "@" in a password, the rest of the password
// would be read as the host or the database, which messages do show.
var postgresURL = regexp.MustCompile(`^postgres(ql)?://([^/?@]*@)?[^@]*$`)

// postgres returns what opens the journal on PostgreSQL, or nil if that is not set. No refusal quotes any part of the setting.
func (e *environment) postgres() func() Journal {
	url := e.get("PARTNERBILL_JOURNAL_URL")
	if url == "" {
		return nil
	}
	config, err := pgx.ParseConfig(url)
	if unread, ok := errors.AsType[*fs.PathError](err); ok {
		e.refuse("PARTNERBILL_JOURNAL_URL needs a file, such as a certificate, that cannot be read: %w", unread.Err)
		return nil
	}
	if err != nil || !postgresURL.MatchString(url) || spillsPassword(url, config) {
		e.refuse("PARTNERBILL_JOURNAL_URL is not of the form postgres://user:password@host:port/database?sslmode=verify-full, " +
			"or a parameter is wrong. In a password, write @ as %%40, / as %%2F, ? as %%3F, & as %%26 and %% as %%25")
		return nil
	}
	config.DefaultQueryExecMode = pgx.QueryExecModeExec // prepares nothing, so it also works through a pooler
	place := "PostgreSQL at " + net.JoinHostPort(config.Host, strconv.Itoa(int(config.Port))) + "/" + config.Database
	return func() Journal {
		db := stdlib.OpenDB(*config)
		journal := pgstore.NewJournal(db)
		return Journal{Journal: journal, Place: place, Close: func() { _ = db.Close() }, Kind: JournalPostgres, risks: journal.Risks}
	}
}

// spillsPassword reports whether a "password=…" was put where it is read as something else, which an error would then quote.
func spillsPassword(url string, config *pgx.ConnConfig) bool {
	_, after, _ := strings.Cut(url, "password=")
	for name, value := range config.RuntimeParams {
		isUsual := slices.Contains([]string{"application_name", "options", "search_path"}, name)
		if strings.Contains(value, "password=") || !isUsual && strings.Contains(after, "&"+name+"=") {
			return true
		}
	}
	return strings.Contains(config.Host+config.User+config.Database, "=")
}
