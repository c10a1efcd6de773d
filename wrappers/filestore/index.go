package filestore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// The index lets Pending skip the finished records. It is a directory with an empty file SHELF.ID, a mark, for each pending one.
//
// It is believed only for a shelf that is sealed, which is one whose directory has the time sealTime. Whoever adds or replaces a
// file there changes that time, and so breaks the seal without knowing of it: an older release, a restored backup, or a Swap that
// cannot store its mark. Pending reads such a shelf whole, and seals it again.
//
// So a fault in keeping the index costs time and never a record, which is why such faults are not reported.
const indexName = "pending"

// sealTime is in the past, and in even seconds, which every file system can store.
var sealTime = time.Date(2020, 2, 2, 2, 2, 2, 0, time.UTC)

// Pending returns the ids of the values that never expire, damaged ones included. It reads no finished record, except for once
// after another program, such as an older release, has written to the directory. Then it also lists those that it cannot read.
func (j *Journal) Pending(ctx context.Context) (ids []string, err error) {
	if j.dir == "" {
		return nil, errNoDirectory
	}
	_, err = os.ReadDir(j.index())
	indexed := err == nil
	if errors.Is(err, fs.ErrNotExist) {
		indexed = j.startIndex(ctx)
	}
	for shelf := range j.shelves() {
		switch info, err := os.Stat(shelf); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, fmt.Errorf("filestore: %w", err)
		case !indexed || !info.ModTime().Equal(sealTime):
			found, err := j.readShelf(ctx, shelf, indexed)
			if err != nil {
				return nil, err
			}
			ids = append(ids, found...)
		}
	}
	if indexed { // after the shelves, since another process may have sealed one meanwhile
		marked, err := j.readIndex(ctx)
		if err != nil {
			return nil, err
		}
		ids = append(ids, marked...)
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}

// startIndex makes an empty index, and reports whether it did. It first breaks any seals, which are of an index that was removed.
func (j *Journal) startIndex(ctx context.Context) bool {
	if _, err := os.Stat(j.dir); err != nil {
		return false
	}
	for shelf := range j.shelves() {
		if _, err := os.Stat(shelf); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		unlock, err := lockShelf(ctx, shelf)
		if err != nil {
			return false
		}
		if isSealed(shelf) {
			err = cmp.Or(os.Chtimes(shelf, time.Time{}, time.Now()), syncDir(shelf))
		}
		if unlock(); err != nil {
			return false
		}
	}
	return makeDir(j.index()) == nil
}

// readShelf returns the ids of a shelf's pending records by reading all of them. If indexed, it marks them and seals the shelf.
func (j *Journal) readShelf(ctx context.Context, shelf string, indexed bool) (ids []string, err error) {
	unlock, err := lockShelf(ctx, shelf)
	if err != nil {
		return nil, err
	}
	defer unlock()
	if indexed && isSealed(shelf) { // by the Swap that held the lock
		return nil, nil
	}
	names, err := namesIn(shelf)
	if err != nil {
		return nil, fmt.Errorf("filestore: %w", err)
	}
	for _, name := range names {
		if id, ok := strings.CutSuffix(name, recordSuffix); ok && mayBePending(shelf, id) {
			ids = append(ids, id)
		}
	}
	if indexed && j.mark(shelf, ids...) == nil && noticesChanges(shelf) {
		seal(shelf)
	}
	return ids, nil
}

// readIndex returns the marked ids that are still pending, and removes the other marks.
func (j *Journal) readIndex(ctx context.Context) (ids []string, err error) {
	marks, err := namesIn(j.index())
	if err != nil {
		return nil, fmt.Errorf("filestore: %w", err)
	}
	for _, mark := range marks {
		name, id, _ := strings.Cut(mark, ".")
		if len(name) != shelfNameLength { // such as a file manager's .DS_Store
			continue
		}
		shelf := filepath.Join(j.dir, name)
		if pending, err := j.checkMark(ctx, shelf, id); err != nil {
			return nil, err
		} else if pending {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

// checkMark reports whether a marked record is pending. It waits for no writer, except on Windows, which cannot replace a file
// that a reader has open.
func (j *Journal) checkMark(ctx context.Context, shelf, id string) (pending bool, err error) {
	if runtime.GOOS == "windows" {
		return j.tidyMark(ctx, shelf, id)
	}
	if mayBePending(shelf, id) {
		return true, nil
	}
	brief, cancel := context.WithTimeout(ctx, time.Millisecond)
	defer cancel()
	_, _ = j.tidyMark(brief, shelf, id) // a mark that stays only takes time
	return false, nil
}

// tidyMark takes the lock, and removes the mark unless its record is pending.
func (j *Journal) tidyMark(ctx context.Context, shelf, id string) (pending bool, err error) {
	unlock, err := lockShelf(ctx, shelf)
	if err != nil {
		return false, err
	}
	defer unlock()
	if mayBePending(shelf, id) {
		return true, nil
	}
	if syncDir(shelf) == nil { // whoever finished the record may have died before that was on the disk
		j.unmark(shelf, id)
	}
	return false, nil
}

func mayBePending(shelf, id string) bool {
	file, err := readRecord(filepath.Join(shelf, id+recordSuffix))
	return err != nil || file.pending()
}

// mark returns when the marks are on the disk. Like unmark and seal, it needs the shelf's lock.
func (j *Journal) mark(shelf string, ids ...string) error {
	if len(ids) == 0 {
		return nil
	}
	for _, id := range ids {
		err := os.WriteFile(j.markPath(shelf, id), nil, 0o600)
		if err == nil && runtime.GOOS == "windows" {
			err = syncFile(j.markPath(shelf, id))
		}
		if err != nil {
			return err
		}
	}
	return syncDir(j.index())
}

func (j *Journal) unmark(shelf, id string) { _ = os.Remove(j.markPath(shelf, id)) }

func (j *Journal) index() string { return filepath.Join(j.dir, indexName) }

func (j *Journal) markPath(shelf, id string) string {
	return filepath.Join(j.index(), filepath.Base(shelf)+"."+id)
}

func isSealed(shelf string) bool {
	info, err := os.Stat(shelf)
	return err == nil && info.ModTime().Equal(sealTime)
}

func seal(shelf string) { _ = os.Chtimes(shelf, time.Time{}, sealTime) }

// noticesChanges reports whether a new file changes the time of dir. Where it does not, as on FAT, a seal would prove nothing.
func noticesChanges(dir string) bool {
	before := sealTime.AddDate(-1, 0, 0)
	if os.Chtimes(dir, time.Time{}, before) != nil {
		return false
	}
	probe, err := os.CreateTemp(dir, "probe"+recordSuffix+".*.tmp") // named as a draft, so that a sweep clears it after a crash
	if err != nil || cmp.Or(probe.Close(), os.Remove(probe.Name())) != nil {
		return false
	}
	info, err := os.Stat(dir)
	return err == nil && !info.ModTime().Equal(before)
}

// namesIn is os.ReadDir without the cost of sorting.
func namesIn(dir string) ([]string, error) {
	f, err := os.Open(dir) //nolint:gosec // the caller's own directory
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Readdirnames(0)
}
