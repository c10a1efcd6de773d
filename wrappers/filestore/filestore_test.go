package filestore_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

// What every api.TokenStore must do is tested in tests/stores.

func modes(t *testing.T, root string) map[string]fs.FileMode {
	t.Helper()
	found := map[string]fs.FileMode{}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		require.NoError(t, err)
		info, err := entry.Info()
		require.NoError(t, err)
		found[path] = info.Mode().Perm()
		return nil
	}))
	delete(found, ".")
	return found
}

func TestDirectoriesAndFilesArePrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits")
	}
	root := t.TempDir()
	store := filestore.New(filepath.Join(root, "cache", "tokens"))
	unlock, err := store.Lock(t.Context(), "key")
	require.NoError(t, err)
	defer unlock()
	require.NoError(t, store.Save(t.Context(), "key", []byte("secret")))

	assert.Equal(t, map[string]fs.FileMode{
		"cache": 0o700, "cache/tokens": 0o700, "cache/tokens/key.v1.lock": 0o600, "cache/tokens/key.v1.token": 0o600,
	}, modes(t, root))
}

func TestFailedSaveLeavesNoCopyOfTheSecret(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "key.v1.token"), 0o700))

	assert.Error(t, filestore.New(dir).Save(t.Context(), "key", []byte("secret")))
	assert.Len(t, modes(t, dir), 1)
}

func TestUnreadableFileIsNotTakenForAMissingOne(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "key.v1.token"), 0o700))

	_, err := filestore.New(dir).Load(t.Context(), "key")
	assert.ErrorContains(t, err, "key.v1.token")
}

func TestKeyThatIsNoPlainNameIsRefused(t *testing.T) {
	root := t.TempDir()
	store := filestore.New(filepath.Join(root, "tokens"))
	for _, key := range []string{"", "../key", "a/b", `a\b`, "Key", "a.b"} {
		_, err := store.Lock(t.Context(), key)
		assert.ErrorContains(t, err, "lower-case letters", key)
		_, err = store.Load(t.Context(), key)
		assert.ErrorContains(t, err, "lower-case letters", key)
		assert.ErrorContains(t, store.Save(t.Context(), key, nil), "lower-case letters", key)
	}
	assert.Empty(t, modes(t, root))
}

func TestEmptyDirectoryNameDoesNotMeanTheWorkingDirectory(t *testing.T) {
	t.Chdir(t.TempDir())
	assert.ErrorContains(t, filestore.New("").Save(t.Context(), "key", []byte("secret")), "empty")
}
