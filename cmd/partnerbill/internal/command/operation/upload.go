package operation

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// upload is a file to send. Its methods take a nil one.
type upload struct {
	name   string
	file   *os.File
	size   int64
	stderr terminal.Stream
	erase  func()
}

func openUpload(path string, stderr terminal.Stream) (*upload, error) {
	info, err := os.Stat(path)
	switch {
	case path == "-", err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%q is not a plain file, and it has to be read more than once", path)
	case err != nil:
		return nil, err
	case info.Size() == 0:
		return nil, errors.New("the file is empty")
	}
	file, err := os.Open(path) //nolint:gosec // the user names the file
	if err != nil {
		return nil, err
	}
	return &upload{name: filepath.Base(path), file: file, size: info.Size(), stderr: stderr, erase: func() {}}, nil
}

// content returns the file from its start, and shows how far it has been read until endProgress is called.
func (u *upload) content() io.ReadSeeker {
	update, erase := u.stderr.Status()
	u.erase = erase
	return &watchedFile{io.NewSectionReader(u.file, 0, u.size), update}
}

func (u *upload) endProgress() {
	if u != nil {
		u.erase()
	}
}

func (u *upload) close() {
	if u != nil {
		_ = u.file.Close() // it was only read
	}
}

// watchedFile can seek, so that the library can send it again after a refusal, and need not copy it.
type watchedFile struct {
	section *io.SectionReader
	update  func(string)
}

func (f *watchedFile) Read(p []byte) (int, error) {
	n, err := f.section.Read(p)
	position, _ := f.section.Seek(0, io.SeekCurrent) // which cannot fail
	f.update("File: " + terminal.Share(position, f.section.Size()))
	return n, err
}

func (f *watchedFile) Seek(offset int64, whence int) (int64, error) {
	return f.section.Seek(offset, whence)
}
