package filestore

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

const (
	// shelves is the number of directories that the records are spread over. Each has a lock of its own.
	shelves         = 256
	shelfNameLength = 2
	recordSuffix    = ".record"
	// sweepSample is how many records that must stay a sweep reads before it stops.
	sweepSample = 16
	// lockPatience ends the wait for a process that was suspended while it held a shelf's lock.
	lockPatience = 30 * time.Second
)

// Journal is an [api.Journal] in one directory. It is safe for concurrent use, also by several processes.
type Journal struct{ dir string }

var _ api.Journal = (*Journal)(nil)

// NewJournal returns a journal in dir, which should be on a local disk, and not a cache: if a record is removed, a write that
// is repeated with its key is sent again. It touches no file.
//
// A missing directory is created at the first write with mode 0700; one that exists keeps its mode. Files have mode 0600.
func NewJournal(dir string) *Journal { return &Journal{dir: dir} }

// Load returns the value of id and its age, or nil if there is none.
func (j *Journal) Load(ctx context.Context, id string) (value []byte, age time.Duration, err error) {
	path, err := j.path(id)
	if err != nil {
		return nil, 0, err
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, 0, nil
	}
	// Windows cannot replace a file that is open, so readers take the lock too.
	unlock, err := lockShelf(ctx, filepath.Dir(path))
	if err != nil {
		return nil, 0, err
	}
	defer unlock()
	file, err := readRecord(path)
	if err != nil || file.value == nil {
		return nil, 0, err
	}
	return file.value, time.Since(file.Stored), nil
}

// Swap stores value if id still has the value old, and returns when it is on the disk.
func (j *Journal) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error) {
	path, err := j.path(id)
	if err != nil {
		return false, err
	}
	shelf := filepath.Dir(path)
	unlock, err := lockShelf(ctx, shelf)
	if err != nil {
		return false, err
	}
	defer unlock()
	file, err := readRecord(path)
	damage, damaged := errors.AsType[*journal.DamageError](err)
	if damaged && bytes.Equal(damage.Stored, old) {
		file, err = recordFile{value: old}, nil // which counts as pending
	}
	if err != nil || !bytes.Equal(file.value, old) {
		return false, err
	}
	// A mark is on the disk before its record is pending, and stays until the record is not.
	sealed := isSealed(shelf)
	if sealed && keep <= 0 && (damaged || !file.pending()) {
		sealed = j.mark(shelf, id) == nil
	}
	if old == nil {
		sweep(shelf)
	}
	reseal := func() { // at once, or Pending would wait for this shelf's lock
		if sealed {
			seal(shelf)
		}
	}
	if err := writeRecord(path, value, keep, reseal); err != nil {
		return false, fmt.Errorf("filestore: %w", err)
	}
	if keep > 0 && file.pending() {
		j.unmark(shelf, id)
	}
	return true, nil
}

// sweep removes the drafts that a crash left on a shelf, and expired records. It reads records in random order, and only until it
// has met a few that must stay, so that its cost does not grow with them. The caller holds the lock.
// What it fails to remove only takes space.
func sweep(shelf string) {
	names, _ := namesIn(shelf)
	rand.Shuffle(len(names), func(a, b int) { names[a], names[b] = names[b], names[a] }) //nolint:gosec // only a sample
	kept := 0
	for _, name := range names {
		switch {
		case strings.Contains(name, recordSuffix+"."):
			_ = os.Remove(filepath.Join(shelf, name))
		case strings.HasSuffix(name, recordSuffix) && kept < sweepSample:
			path := filepath.Join(shelf, name)
			if file, err := readRecord(path); err != nil || file.value != nil || os.Remove(path) != nil {
				kept++
			}
		}
	}
}

func lockShelf(ctx context.Context, shelf string) (unlock func(), err error) {
	waiting, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	if unlock, err = New(shelf).Lock(waiting, "journal"); err != nil && waiting.Err() != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("filestore: another process has kept %s locked for %v", shelf, lockPatience)
	}
	return unlock, err
}

func (j *Journal) shelf(n uint32) string {
	return filepath.Join(j.dir, fmt.Sprintf("%0*x", shelfNameLength, n%shelves))
}

func (j *Journal) shelves() iter.Seq[string] {
	return func(yield func(string) bool) {
		for n := range uint32(shelves) {
			if !yield(j.shelf(n)) {
				return
			}
		}
	}
}

func (j *Journal) path(id string) (string, error) {
	if j.dir == "" {
		return "", errNoDirectory
	}
	return New(j.shelf(crc32.ChecksumIEEE([]byte(id)))).path(id, recordSuffix)
}
