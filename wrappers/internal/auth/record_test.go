package auth

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const firstFormat = `{"version":1,"generation":3,"access_token":"a","renew_at":"2000-01-01T00:59:00Z","expires_at":"2000-01-01T01:00:00Z",` +
	`"refresh_token":"r","ration_full_at":"2000-01-01T00:02:00Z","last_failure":"f"}`

// A change to either would lock out every app that has a rotating token in a store.
func TestStoredRecordsAndTheirKeysKeepTheirFormat(t *testing.T) {
	r, err := parseRecord([]byte(firstFormat))
	require.NoError(t, err)
	data, err := r.marshal()
	require.NoError(t, err)
	assert.JSONEq(t, firstFormat, string(data))
	assert.Equal(t, "zoom-70854a9cec3cb382204e77d4ddd85561", Key("zoom", "client", "refresh"))
}

func FuzzStoredRecord(f *testing.F) {
	for _, seed := range []string{firstFormat, "", "null", `{"version":2}`, `{"version":1,"renew_at":"s3cret"}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := parseRecord(data)
		if err != nil {
			assert.Zero(t, r)
			assert.Regexp(t, `^the stored token (is damaged|has format \d+: [a-z ]+)$`, err.Error())
			return
		}
		if data, err = r.marshal(); err != nil { // time reads some offsets that it does not write
			return
		}
		again, err := parseRecord(data)
		require.NoError(t, err)
		assert.Equal(t, []any{r.RefreshToken, r.Generation}, []any{again.RefreshToken, again.Generation})
	})
}
