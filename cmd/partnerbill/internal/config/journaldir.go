package config

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

// journalDir refuses a relative path: a run from another directory would find no keys there, and buy again.
func (e *environment) journalDir() string {
	dir := e.get("PARTNERBILL_JOURNAL_DIR")
	if dir != "" && !filepath.IsAbs(dir) {
		e.refuse("PARTNERBILL_JOURNAL_DIR must be an absolute path, so that every run finds the same journal")
	}
	return dir
}

// defaultDirs returns the journal's default folder, and after it any that a release used in its place.
// It is never in the cache, which people and programs clear: a lost record is a key that can buy again.
func defaultDirs(goos string, getenv func(string) string) (dirs []string) {
	under := func(variable string, path ...string) {
		if base := getenv(variable); base != "" {
			dirs = append(dirs, filepath.Join(base, filepath.Join(path...), "journal"))
		}
	}
	if filepath.IsAbs(getenv("XDG_STATE_HOME")) { // the standard says to ignore a relative one
		under("XDG_STATE_HOME", "partnerbill")
		return dirs
	}
	switch goos {
	case "windows":
		under("LocalAppData", "partnerbill-state") // "partnerbill" there is the token cache
		under("AppData", "partnerbill")            // often roams to a share, where locks and flushes cannot be trusted
	case "darwin":
		under("HOME", "Library", "Application Support", "partnerbill")
	default:
		under("HOME", ".local", "state", "partnerbill")
	}
	return dirs
}

// isAnotherJournal reports whether dir exists, and is none of known. A folder that this user may not enter is not theirs.
func isAnotherJournal(dir string, known []Journal) bool {
	info, err := os.Stat(dir)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) && !errors.Is(err, fs.ErrPermission)
	}
	return !slices.ContainsFunc(known, func(j Journal) bool {
		other, err := os.Stat(j.Place)
		return err == nil && os.SameFile(info, other)
	})
}

func folderJournal(dir string, kind JournalKind) Journal {
	journal := filestore.NewJournal(dir)
	return Journal{Journal: journal, Kind: kind, Place: dir, Close: func() {}, risks: func(ctx context.Context) ([]string, error) {
		_, err := journal.Pending(ctx)
		return nil, errors.Join(err, checkWritable(dir))
	}}
}

// checkWritable tries dir, or else the nearest folder above it that exists. It leaves nothing behind.
func checkWritable(dir string) error {
	probe, err := os.CreateTemp(dir, ".partnerbill")
	if parent := filepath.Dir(dir); errors.Is(err, fs.ErrNotExist) && parent != dir {
		return checkWritable(parent)
	} else if err != nil {
		return err
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}
