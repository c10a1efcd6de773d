package config

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/api/journaltest"
)

func TestTheDefaultFolderOnWindowsIsLocalAndTheRoamingOneIsStillRead(t *testing.T) {
	env := map[string]string{"LocalAppData": "local", "AppData": "roaming", "HOME": "home", "XDG_STATE_HOME": "relative"}
	for goos, want := range map[string][]string{
		"windows": {"local/partnerbill-state/journal", "roaming/partnerbill/journal"},
		"darwin":  {"home/Library/Application Support/partnerbill/journal"},
		"linux":   {"home/.local/state/partnerbill/journal"},
	} {
		for i := range want {
			want[i] = filepath.FromSlash(want[i])
		}
		assert.Equal(t, want, defaultDirs(goos, func(name string) string { return env[name] }))
	}
}

// Loading a journal makes no connection, so these hosts are never asked.
func TestNoConnectionStringPutsItsPasswordIntoAMessage(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	for url, valid := range map[string]bool{
		"postgres://shop:SECRET@127.0.0.1/shop":                                true,
		"postgresql://shop:SECRET%40%2FSECRET@127.0.0.1:5/shop":                true,
		"postgres://127.0.0.1/shop?password=SECRET&search_path=a&user=shop":    true,
		"postgres://shop:SECRET@SECRET@127.0.0.1/shop":                         false,
		"postgres://localhost:5/SECRET@127.0.0.1/shop":                         false,
		"postgres://localhost:5?SECRET=@127.0.0.1/shop":                        false,
		"postgres://shop:SECRET%zz@127.0.0.1/shop":                             false,
		"postgres://shop:SECRET/shop":                                          false,
		"postgres://shop:SECRET@127.0.0.1:port/shop":                           false,
		"postgres://shop:SECRET@127.0.0.1/shop?sslmode=SECRET":                 false,
		"postgres://shop:SECRET@127.0.0.1/shop?sslrootcert=/no/such/SECRET":    false,
		"postgres://127.0.0.1/shop&password=SECRET":                            false,
		"postgres://127.0.0.1/shop?password=a&SECRET=b":                        false,
		"postgres://127.0.0.1/shop?application_name=a?password=SECRET":         false,
		"host=127.0.0.1 password='SECRET SECRET":                               false,
		"host=127.0.0.1 password=SECRET":                                       false,
		"jdbc:postgresql://127.0.0.1/shop?user=shop&password=SECRET":           false,
		"Server=127.0.0.1;Database=shop;User Id=shop;Password=SECRET;Port=432": false,
	} {
		journal, err := LoadJournal(func(name string) string { return map[string]string{"PARTNERBILL_JOURNAL_URL": url}[name] })
		if !assert.Equal(t, valid, err == nil, "%s: %v", url, err) {
			continue
		}
		if valid {
			assert.Regexp(t, `^PostgreSQL at 127.0.0.1:\d+/shop$`, journal.Place)
			journal.Close()
		} else {
			assert.ErrorContains(t, err, "PARTNERBILL_JOURNAL_URL")
			assert.NotContains(t, err.Error(), "SECRET")
		}
	}
}

func inMemory(kind JournalKind) Journal {
	return Journal{Journal: api.NewMemoryJournal(), Kind: kind, Place: string(kind)}
}

func TestAJournalWithAnEarlierOneConforms(t *testing.T) {
	assert.NoError(t, journaltest.Check(t.Context(), withEarlier(inMemory(JournalRedis), []Journal{inMemory(JournalDefault)}, nil)))
}

func TestAWriteInDoubtInAnEarlierJournalIsNotHiddenAndEndsThere(t *testing.T) {
	ctx, current, earlier := t.Context(), inMemory(JournalRedis), inMemory(JournalDefault)
	whole := withEarlier(current, []Journal{earlier}, slog.New(slog.DiscardHandler))
	swap := func(j Journal, old []byte, value string, keep time.Duration) bool {
		swapped, err := j.Swap(ctx, "id", old, []byte(value), keep)
		require.NoError(t, err)
		return swapped
	}
	held := func(j Journal) string {
		value, _, err := j.Load(ctx, "id")
		require.NoError(t, err)
		return string(value)
	}
	require.True(t, swap(earlier, nil, "in doubt", 0))
	assert.False(t, swap(whole, nil, "claim", 0))
	require.True(t, swap(current, nil, "done", time.Hour))

	assert.Equal(t, "in doubt", held(whole))
	assert.True(t, swap(whole, []byte("in doubt"), "free", time.Hour))
	assert.Equal(t, "free", held(earlier))
	assert.Equal(t, "done", held(whole))
}

func TestAFreeRecordDoesNotHideAKeyThatTookEffectInAnEarlierJournal(t *testing.T) {
	ctx, current, earlier := t.Context(), inMemory(JournalRedis), inMemory(JournalDefault)
	const free, done = `{"version":1,"state":"free"}`, `{"version":1,"state":"done"}`
	_, err := current.Swap(ctx, "id", nil, []byte(free), time.Hour)
	require.NoError(t, err)
	_, err = earlier.Swap(ctx, "id", nil, []byte(done), time.Hour)
	require.NoError(t, err)
	whole := withEarlier(current, []Journal{earlier}, slog.New(slog.DiscardHandler))

	value, _, err := whole.Load(ctx, "id")
	require.NoError(t, err)
	assert.JSONEq(t, done, string(value))
	swapped, err := whole.Swap(ctx, "id", value, []byte("claim"), 0)
	require.NoError(t, err)
	assert.True(t, swapped)
}

func TestADamagedRecordInAnEarlierFolderCanBeSettled(t *testing.T) {
	ctx, dir := t.Context(), filepath.Join(t.TempDir(), "journal")
	earlier := folderJournal(dir, JournalDefault)
	_, err := earlier.Swap(ctx, "zoom-1", nil, []byte("in doubt"), 0)
	require.NoError(t, err)
	files, err := filepath.Glob(filepath.Join(dir, "*", "zoom-1.record"))
	require.NoError(t, err)
	require.Len(t, files, 1)
	require.NoError(t, os.Truncate(files[0], 0))
	whole := withEarlier(inMemory(JournalRedis), []Journal{earlier}, slog.New(slog.DiscardHandler))

	_, err = api.WritesInDoubt(ctx, whole)
	require.ErrorContains(t, err, "settle zoom-1-")
	_, id, _ := strings.Cut(err.Error(), "settle ")
	require.NoError(t, api.Settle(ctx, whole, id, api.DidNotHappen))
	_, err = api.WritesInDoubt(ctx, whole)
	assert.NoError(t, err)
}

type unreadable struct{ api.Journal }

var errUnreadable = errors.New("unreadable")

func (unreadable) Pending(context.Context) ([]string, error) { return nil, errUnreadable }

func TestAnEarlierFolderThatCannotBeReadIsAnErrorAndRedisAWarning(t *testing.T) {
	var log bytes.Buffer
	over := func(kind JournalKind) Journal {
		earlier := Journal{Journal: unreadable{}, Kind: kind, Place: "that place"}
		return withEarlier(inMemory(JournalPostgres), []Journal{earlier}, slog.New(slog.NewTextHandler(&log, nil)))
	}

	_, err := over(JournalDefault).Pending(t.Context())
	assert.ErrorIs(t, err, errUnreadable)
	_, err = over(JournalRedis).Pending(t.Context())
	assert.NoError(t, err)
	assert.Contains(t, log.String(), "that place cannot be read")
}
