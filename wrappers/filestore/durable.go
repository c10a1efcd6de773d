package filestore

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// replaceFile leaves path with either its old content or data, even if the power fails.
func replaceFile(path string, data []byte) error { return replaceFileNoting(path, data, func() {}) }

// replaceFileNoting calls changed as soon as it has changed a name in the directory, before it waits for the disk.
func replaceFileNoting(path string, data []byte, changed func()) error {
	dir := filepath.Dir(path)
	if err := makeDir(dir); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, filepath.Base(path)+".*.tmp") // with mode 0600
	if err != nil {
		return err
	}
	changed()
	_, err = draft.Write(data)
	if err = cmp.Or(err, draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name())
		return err
	}
	changed()
	if runtime.GOOS == "windows" {
		return syncFile(path)
	}
	return syncDir(dir)
}

// syncFile is how Windows flushes a file's new name, which NTFS logs with the rest of the file's metadata.
func syncFile(path string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0) //nolint:gosec // the caller's own file
	if err != nil {
		return err
	}
	return cmp.Or(f.Sync(), f.Close())
}

// makeDir is os.MkdirAll for directories that are private, and that outlast a power failure.
func makeDir(dir string) error {
	dir = filepath.Clean(dir)
	parent := filepath.Dir(dir)
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || parent == dir {
		return err
	}
	if err := makeDir(parent); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return syncDir(parent)
}

// syncDir flushes the names in dir, where the system can. Windows cannot, nor can some network file systems.
func syncDir(dir string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(dir) //nolint:gosec // the caller's own directory
	if err != nil {
		return err
	}
	defer f.Close()
	if err := f.Sync(); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}
