package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// The most that a file's permissions allow. Within that, a file keeps those it has, and a new one follows the umask.
const (
	Shared  fs.FileMode = 0o666
	Private fs.FileMode = 0o600
)

// CheckFile reports whether [ReplaceFile] could write path, and changes nothing. Call it before work that is slow or costly.
func CheckFile(path string) error {
	if IsStream(path) {
		return nil
	}
	draft, _, err := newDraft(path, Private)
	if err != nil {
		return explain(path, err)
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// ReplaceFile gives path what write writes. If anything fails, path is as it was.
// A symbolic link is followed. A stream cannot be replaced, so it is added to: see [IsStream].
func ReplaceFile(path string, most fs.FileMode, write func(io.Writer) error) error {
	if IsStream(path) {
		return explain(path, addToStream(path, write))
	}
	draft, target, err := newDraft(path, most)
	if err != nil {
		return explain(path, err)
	}
	if err = errors.Join(write(draft), draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to tell
	}
	return explain(path, err)
}

// newDraft creates an empty file beside the one that path leads to, since a rename is atomic only within a file system.
func newDraft(path string, most fs.FileMode) (draft *os.File, target string, err error) {
	if path == "" {
		return nil, "", errors.New("the name is empty")
	}
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	old, err := statWritable(target)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	name := filepath.Join(filepath.Dir(target), ".partnerbill-"+rand.Text())
	if draft, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, most); err != nil { //nolint:gosec // the user names the file
		return nil, "", err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm() & most) // some file systems have no permissions
	}
	return draft, target, nil
}

// statWritable fails for a directory, and for a file that is read-only or that Excel holds open on Windows.
func statWritable(path string) (fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0) //nolint:gosec // the user names the file
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Stat()
}

// explain names the user's file, not the draft.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok && filepath.Dir(inner.Path) == filepath.Dir(path) {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %q: %w", path, err)
}
