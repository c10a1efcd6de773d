package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// AddToFile puts what write writes into a new file in dir, and returns its path. It never replaces a file: if name is taken,
// report.pdf becomes report-2.pdf. If anything fails, no file is left.
func AddToFile(dir, name string, write func(io.Writer) error) (string, error) {
	whole := filepath.Join(dir, ".partnerbill-"+rand.Text())
	if err := ReplaceFile(whole, Shared, write); err != nil {
		return "", explain(filepath.Join(dir, name), errors.Unwrap(err))
	}
	path, err := reserve(dir, name)
	if err == nil {
		if err = os.Rename(whole, path); err != nil {
			_ = os.Remove(path) // the first error is the one to tell
		}
	}
	if err != nil {
		_ = os.Remove(whole)
	}
	return path, explain(path, err)
}

// reserve creates an empty file under the first name that is free.
func reserve(dir, name string) (string, error) {
	ending := filepath.Ext(name)
	path := filepath.Join(dir, name)
	for n := 2; ; n++ {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, Shared) //nolint:gosec // the user names the folder
		if err == nil {
			return path, file.Close()
		} else if !errors.Is(err, fs.ErrExist) {
			return path, err
		}
		path = filepath.Join(dir, fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, ending), n, ending))
	}
}
