package filestore_test

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

func TestCacheIsPrivateAndOutlastsItsProcess(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "replies")
	require.NoError(t, filestore.NewCache(dir).Save(t.Context(), "a-1", []byte("kept")))
	value, err := filestore.NewCache(dir).Load(t.Context(), "a-1")
	require.NoError(t, err)
	assert.Equal(t, "kept", string(value))

	for path, mode := range map[string]os.FileMode{dir: 0o700, filepath.Join(dir, "a-1.v1.cache"): 0o600} {
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.True(t, info.Mode().Perm() == mode || runtime.GOOS == "windows", path)
	}
	assert.ErrorContains(t, filestore.NewCache(dir).Save(t.Context(), "../a", nil), "a key must")
}

func TestCacheRemovesItsOldValuesAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	for name, hours := range map[string]int{"old.v1.cache": 25, "old.v1.cache.7.tmp": 25, "recent.v1.cache": 23, "old.v1.token": 25} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
		require.NoError(t, os.Chtimes(filepath.Join(dir, name), time.Time{}, time.Now().Add(-time.Duration(hours)*time.Hour)))
	}
	require.NoError(t, filestore.NewCache(dir).Save(t.Context(), "new", nil))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	var left []string
	for _, entry := range entries {
		left = append(left, entry.Name())
	}
	assert.Equal(t, []string{"new.v1.cache", "old.v1.token", "recent.v1.cache"}, left)
}
