package filestore

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	// shelves is the number of directories that the records are spread over. Each has a lock of its own.
	shelves      = 256
	recordSuffix = ".record"
	// sweptName is an empty file, whose time says when its shelf was last cleared of expired records.
	sweptName     = "swept"
	sweepInterval = 24 * time.Hour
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
	unlock, err := lockShelf(ctx, filepath.Dir(path))
	if err != nil {
		return false, err
	}
	defer unlock()
	if file, err := readRecord(path); err != nil || !bytes.Equal(file.value, old) {
		return false, err
	}
	sweep(filepath.Dir(path))
	if err := writeRecord(path, value, keep); err != nil {
		return false, fmt.Errorf("filestore: %w", err)
	}
	return true, nil
}

// Pending returns the ids of the values that never expire, and of the files that cannot be read. It reads every record.
func (j *Journal) Pending(ctx context.Context) (ids []string, err error) {
	if j.dir == "" {
		return nil, errNoDirectory
	}
	for n := range uint32(shelves) {
		if ids, err = appendPending(ctx, ids, j.shelf(n)); err != nil {
			return nil, err
		}
	}
	return ids, nil
}

func appendPending(ctx context.Context, ids []string, shelf string) ([]string, error) {
	if _, err := os.Lstat(shelf); errors.Is(err, fs.ErrNotExist) {
		return ids, nil
	}
	unlock, err := lockShelf(ctx, shelf)
	if err != nil {
		return nil, err
	}
	defer unlock()
	entries, err := os.ReadDir(shelf)
	if err != nil {
		return nil, fmt.Errorf("filestore: %w", err)
	}
	for _, entry := range entries {
		if id, ok := strings.CutSuffix(entry.Name(), recordSuffix); ok {
			if file, err := readRecord(filepath.Join(shelf, entry.Name())); err != nil || file.pending() {
				ids = append(ids, id)
			}
		}
	}
	return ids, nil
}

// sweep removes a shelf's expired records, and the drafts that a crash left, once a day. The caller holds the lock.
// What it fails to remove only takes space.
func sweep(shelf string) {
	marker, now := filepath.Join(shelf, sweptName), time.Now()
	if info, err := os.Stat(marker); err == nil && now.Sub(info.ModTime()).Abs() < sweepInterval {
		return
	}
	entries, _ := os.ReadDir(shelf)
	for _, entry := range entries {
		switch path := filepath.Join(shelf, entry.Name()); {
		case strings.HasSuffix(path, recordSuffix):
			if file, err := readRecord(path); err == nil && file.value == nil {
				_ = os.Remove(path)
			}
		case strings.Contains(entry.Name(), recordSuffix+"."):
			_ = os.Remove(path)
		}
	}
	_ = os.WriteFile(marker, nil, 0o600)
	_ = os.Chtimes(marker, now, now)
}

func lockShelf(ctx context.Context, shelf string) (unlock func(), err error) {
	waiting, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	if unlock, err = New(shelf).Lock(waiting, "journal"); err != nil && waiting.Err() != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("filestore: another process has kept %s locked for %v", shelf, lockPatience)
	}
	return unlock, err
}

func (j *Journal) shelf(n uint32) string { return filepath.Join(j.dir, fmt.Sprintf("%02x", n%shelves)) }

func (j *Journal) path(id string) (string, error) {
	if j.dir == "" {
		return "", errNoDirectory
	}
	return New(j.shelf(crc32.ChecksumIEEE([]byte(id)))).path(id, recordSuffix)
}
