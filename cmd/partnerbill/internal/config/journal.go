package config

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// JournalHelp describes the journal's settings.
const JournalHelp = `The journal is in your state folder, such as ~/.local/state/partnerbill, unless
one of these is set. Each can name the journal of a Go program.
  PARTNERBILL_JOURNAL_URL  postgres://…, which is best for several machines
  PARTNERBILL_JOURNAL_DIR  or else a folder, as an absolute path
  PARTNERBILL_REDIS_URL    with neither of those, Redis

A key buys again once its record has expired, or under another account's name.
  PARTNERBILL_JOURNAL_DAYS  how long a write made from now on is kept (90)
  ZOOM_JOURNAL_ACCOUNT      the account's name; by default ZOOM_ACCOUNT_ID
  ZOHO_JOURNAL_ACCOUNT      by default ZOHO_CLIENT_ID: before you change that,
                            set this to the old id`

// JournalKind says where a journal is, and has no path or address.
type JournalKind string

// The kinds of journal.
const (
	JournalMemory   JournalKind = "in memory"
	JournalDefault  JournalKind = "in the default folder"
	JournalFolder   JournalKind = "in the folder PARTNERBILL_JOURNAL_DIR"
	JournalRedis    JournalKind = "on Redis"
	JournalPostgres JournalKind = "on PostgreSQL"
)

// Journal is the record of the command's writes.
type Journal struct {
	api.Journal

	Kind JournalKind
	// Place says where it is, for a message.
	Place string
	// Close releases its connections.
	Close func()

	risks  func(context.Context) ([]string, error)
	others []Journal // that the settings pass over
}

// Risks returns a sentence, with no path or address, for each way in which the journal could fail to stop a repeat.
// The error says that it cannot be used, or could not be checked.
func (j Journal) Risks(ctx context.Context) (risks []string, err error) {
	if j.risks != nil {
		risks, err = j.risks(ctx)
	}
	for _, other := range j.others {
		if ids, err := other.Pending(ctx); err != nil {
			risks = append(risks, fmt.Sprintf("an earlier journal %s cannot be read", other.Kind))
		} else if len(ids) > 0 {
			risks = append(risks, fmt.Sprintf("an earlier journal %s has a write in doubt: see 'partnerbill journal'", other.Kind))
		}
	}
	return risks, err
}

// journalSettings are the settings that choose a journal, but for Redis.
type journalSettings struct {
	dir      string
	postgres func() Journal
	log      *slog.Logger
}

func (e *environment) journal() journalSettings {
	s := journalSettings{dir: e.journalDir(), postgres: e.postgres(), log: onceEach(terminal.For(os.Stderr).Warnings())}
	if s.dir != "" && e.get("PARTNERBILL_JOURNAL_URL") != "" {
		e.refuse("PARTNERBILL_JOURNAL_URL and PARTNERBILL_JOURNAL_DIR are both set, and there can be only one journal: unset one")
	}
	return s
}

// keyOptions say whose a vendor's keys are, and how long they last.
func (e *environment) keyOptions(s Settings) {
	const mostDays = 36500
	if days := e.positive("PARTNERBILL_JOURNAL_DAYS", "a number of days, such as 365", 64); days > 0 {
		s.add(api.WithJournalRetention(time.Duration(min(days, mostDays)) * 24 * time.Hour))
	}
	if name := e.get("ZOOM_JOURNAL_ACCOUNT"); name != "" && s.Zoom != nil {
		s.Zoom.Options = append(s.Zoom.Options, api.WithJournalAccount(name))
	}
	if name := e.get("ZOHO_JOURNAL_ACCOUNT"); name != "" && s.Zoho != nil {
		s.Zoho.Options = append(s.Zoho.Options, api.WithJournalAccount(name))
	}
}

// LoadJournal is [Settings.Journal] for a command that needs no credentials.
func LoadJournal(getenv func(string) string) (Journal, error) {
	env := environment{getenv: getenv}
	s := Settings{redis: env.redis(), journal: env.journal()}
	if err := errors.Join(env.problems...); err != nil {
		return Journal{}, exit.With(exit.Usage, err)
	}
	return s.Journal()
}

// Journal returns the first that is set of a directory, PostgreSQL, Redis and the user's state directory. It makes no request.
// The sandbox's settings have one in memory, which ends with the sandbox.
//
// A new setting must not make a key buy again, so the journals further down that list are still read. A directory that the user
// has named stands alone, as it may be a test's or another program's: a write in doubt elsewhere is then only a warning.
func (s Settings) Journal() (Journal, error) {
	if s.isolated {
		return Journal{Journal: api.NewMemoryJournal(), Kind: JournalMemory, Place: "memory", Close: func() {}}, nil
	}
	var all []Journal
	if s.journal.dir != "" {
		all = append(all, folderJournal(s.journal.dir, JournalFolder))
	}
	if s.journal.postgres != nil {
		all = append(all, s.journal.postgres())
	}
	if s.redis != nil {
		all = append(all, s.redis.journal(s.journal.log))
	}
	dirs := defaultDirs(runtime.GOOS, os.Getenv)
	if len(all)+len(dirs) == 0 {
		return Journal{}, exit.With(exit.Usage, errors.New("there is no place for the journal of writes, as there is no home folder: set XDG_STATE_HOME"))
	}
	for _, dir := range dirs {
		if len(all) == 0 || isAnotherJournal(dir, all) {
			all = append(all, folderJournal(dir, JournalDefault))
		}
	}
	return withEarlier(all[0], all[1:], s.journal.log), nil
}
