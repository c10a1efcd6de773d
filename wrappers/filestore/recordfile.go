package filestore

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// recordFileVersion is the format of a journal's files. It is inside the file and not in its name, so that an older
// release finds a newer file and refuses it, rather than miss it and send again.
const recordFileVersion = 1

// recordFile is a line of JSON with these fields, and after it the value.
type recordFile struct {
	Version int       `json:"version"`
	Stored  time.Time `json:"stored"`
	Expires time.Time `json:"expires,omitzero"`
	Size    int       `json:"size"`

	value []byte // nil if the file is missing or has expired
}

func (f recordFile) pending() bool { return f.value != nil && f.Expires.IsZero() }

func readRecord(path string) (recordFile, error) {
	data, err := os.ReadFile(path) //nolint:gosec // the id has been checked
	if errors.Is(err, fs.ErrNotExist) {
		return recordFile{}, nil
	} else if err != nil {
		return recordFile{}, fmt.Errorf("filestore: %w", err)
	}
	var file recordFile
	head, value, _ := bytes.Cut(data, []byte("\n"))
	err = json.Unmarshal(head, &file)
	switch {
	case file.Version > recordFileVersion:
		return recordFile{}, fmt.Errorf("filestore: %s has format %d, so a newer release of partnerbill wrote it", path, file.Version)
	case err != nil || file.Version < 1 || file.Stored.IsZero() || len(value) == 0 || len(value) != file.Size:
		return recordFile{}, damage(path, data)
	case file.Expires.IsZero() || time.Now().Before(file.Expires):
		file.value = value
	}
	return file, nil
}

// damage gives the file a value by which a swap can replace it, once somebody has settled its write.
func damage(path string, data []byte) error {
	err := &journal.DamageError{Place: "filestore: " + path, Stored: append([]byte("damaged\n"), data...)}
	if info, statErr := os.Stat(path); statErr == nil {
		err.Age = time.Since(info.ModTime())
	}
	return err
}

func writeRecord(path string, value []byte, keep time.Duration, changed func()) error {
	file := recordFile{Version: recordFileVersion, Stored: time.Now().UTC(), Size: len(value)}
	if keep > 0 {
		file.Expires = file.Stored.Add(keep)
	}
	head, err := json.Marshal(file)
	if err != nil {
		return err
	}
	return replaceFileNoting(path, slices.Concat(head, []byte("\n"), value), changed)
}
