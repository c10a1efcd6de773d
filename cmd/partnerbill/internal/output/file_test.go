package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, outcome)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.csv")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

// assertAlone checks a file's content, and that no draft lies beside it.
func assertAlone(t *testing.T, path, want string) {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, want, string(content))
	files, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, files, 1)
}

func TestWriteThatFailsHalfwayLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	require.NoError(t, CheckFile(path))
	assert.ErrorIs(t, ReplaceFile(path, Shared, writing("half", io.ErrShortWrite)), io.ErrShortWrite)
	assertAlone(t, path, "old")
}

func TestFileKeepsItsLinkAndItsPermissionsWithinTheMost(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has no such permissions")
	}
	for most, want := range map[fs.FileMode]fs.FileMode{Shared: 0o660, Private: 0o600} {
		path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
		require.NoError(t, errors.Join(os.Chmod(path, 0o660), os.Symlink(path, link)))

		require.NoError(t, ReplaceFile(link, most, writing("new", nil)))
		assertAlone(t, path, "new")
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, want, info.Mode().Perm())
	}
}

func TestCheckRefusesWhatCannotBeWrittenByItsOwnName(t *testing.T) {
	for _, path := range []string{"", t.TempDir(), filepath.Join(t.TempDir(), "missing", "report.csv")} {
		err := CheckFile(path)
		require.ErrorContains(t, err, filepath.Base(filepath.Join("cannot write", path)))
		assert.NotContains(t, err.Error(), ".partnerbill-")
	}
}
