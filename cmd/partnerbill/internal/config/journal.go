package config

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

// Journal is the record of the command's writes.
type Journal struct {
	api.Journal

	// Place says where it is, for a message.
	Place string
	// Close releases its connections.
	Close func()
}

// LoadJournal is [Settings.Journal] for a command that needs no credentials.
func LoadJournal(getenv func(string) string) (Journal, error) {
	env := environment{getenv: getenv}
	s := Settings{redis: env.redis(), journalDir: env.journalDir()}
	if err := errors.Join(env.problems...); err != nil {
		return Journal{}, exit.With(exit.Usage, err)
	}
	return s.Journal()
}

// Journal returns the journal in the directory that is set, or else on Redis if that is set, or else in the user's state directory.
// The sandbox's settings have one in memory, which ends with the sandbox.
func (s Settings) Journal() (Journal, error) {
	if s.isolated {
		return Journal{api.NewMemoryJournal(), "memory", func() {}}, nil
	}
	if s.journalDir != "" {
		return Journal{filestore.NewJournal(s.journalDir), s.journalDir, func() {}}, nil
	}
	if s.redis != nil {
		return s.redis.journal(), nil
	}
	state, err := stateDir()
	if err != nil {
		return Journal{}, exit.With(exit.Usage, fmt.Errorf("there is no place for the journal of writes (%w): set XDG_STATE_HOME", err))
	}
	dir := filepath.Join(state, "partnerbill", "journal")
	return Journal{filestore.NewJournal(dir), dir, func() {}}, nil
}

// journalDir refuses a relative path: a run from another directory would find no keys there, and buy again.
func (e *environment) journalDir() string {
	dir := e.get("PARTNERBILL_JOURNAL_DIR")
	if dir != "" && !filepath.IsAbs(dir) {
		e.refuse("PARTNERBILL_JOURNAL_DIR must be an absolute path, so that every run finds the same journal")
	}
	return dir
}

// stateDir is never the cache, which people and programs clear: a lost record is a key that can buy again.
func stateDir() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) { // the standard says to ignore a relative one
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}
