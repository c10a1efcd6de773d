package invoices

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachServerAndMasterAccountHasItsOwnCache(t *testing.T) {
	for _, home := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(home, t.TempDir())
	}
	for _, setting := range []string{"ZOOM_BASE_URL", "ZOOM_ACCOUNT_ID"} {
		load := func(value string) []byte {
			t.Setenv(setting, value)
			cache, err := replyCache()
			require.NoError(t, err)
			before, err := cache.Load(t.Context(), "key")
			require.NoError(t, err)
			require.NoError(t, cache.Save(t.Context(), "key", []byte(value)))
			return before
		}
		load("one")
		assert.Nil(t, load("another"), setting)
		assert.Equal(t, "one", string(load("one")), setting)
	}
}
