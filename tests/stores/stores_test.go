package stores

import (
	"bytes"
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

func TestMemoryStoreKeepsTheContract(t *testing.T) {
	store := api.NewMemoryTokenStore()
	testStore(t, store, store)
}

func TestFileStoreKeepsTheContract(t *testing.T) {
	dir := t.TempDir()
	testStore(t, filestore.New(dir), filestore.New(dir))
}

// testStore takes two views of one empty store, as two processes have.
func testStore(t *testing.T, a, b api.TokenStore) {
	lock := func(t *testing.T, s api.TokenStore, key string) func() {
		unlock, err := s.Lock(within(t, time.Minute), key)
		require.NoError(t, err)
		t.Cleanup(unlock)
		return unlock
	}
	assertHeld := func(t *testing.T, key string) {
		for _, s := range []api.TokenStore{a, b} {
			_, err := s.Lock(within(t, 50*time.Millisecond), key)
			assert.ErrorIs(t, err, context.DeadlineExceeded)
		}
	}

	t.Run("a missing key loads as nil", func(t *testing.T) {
		lock(t, a, "missing")
		value, err := a.Load(t.Context(), "missing")
		require.NoError(t, err)
		assert.Nil(t, value)
	})

	t.Run("a value is replaced whole, whatever its bytes", func(t *testing.T) {
		for _, want := range []string{"a long first value", "\x00\xff\r\n"} {
			require.NoError(t, a.Save(t.Context(), "value", []byte(want)))
			value, err := b.Load(t.Context(), "value")
			require.NoError(t, err)
			assert.Equal(t, want, string(value))
		}
	})

	t.Run("a lock holds its own key only", func(t *testing.T) {
		lock(t, a, "one")
		lock(t, b, "other")
		assertHeld(t, "one")
	})

	t.Run("a lock outlasts its context", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		unlock, err := a.Lock(ctx, "outlast")
		cancel()
		require.NoError(t, err)
		defer unlock()
		assertHeld(t, "outlast")
	})

	t.Run("an ended context takes no lock", func(t *testing.T) {
		_, err := a.Lock(within(t, 0), "ended")
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})

	t.Run("unlocking twice does not free the next holder's lock", func(t *testing.T) {
		unlock := lock(t, a, "twice")
		unlock()
		lock(t, a, "twice")
		unlock()
		assertHeld(t, "twice")
	})

	t.Run("no update under the lock is lost", func(t *testing.T) {
		const writers = 12
		var group sync.WaitGroup
		for i := range writers {
			group.Go(func() { assert.NoError(t, appendByte(t.Context(), []api.TokenStore{a, b}[i%2], "tally")) })
		}
		group.Wait()
		value, err := a.Load(t.Context(), "tally")
		require.NoError(t, err)
		assert.Equal(t, bytes.Repeat([]byte("x"), writers), value)
	})

	t.Run("printing the store shows no value", func(t *testing.T) {
		require.NoError(t, a.Save(t.Context(), "printed", []byte("hush")))
		assert.NotContains(t, fmt.Sprintf("%v %+v %#v %s", a, a, a, a), "hush")
	})
}

func appendByte(ctx context.Context, s api.TokenStore, key string) error {
	unlock, err := s.Lock(ctx, key)
	if err != nil {
		return err
	}
	defer unlock()
	value, err := s.Load(ctx, key)
	if err != nil {
		return err
	}
	return s.Save(ctx, key, append(value, 'x'))
}

func within(t *testing.T, d time.Duration) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), d)
	t.Cleanup(cancel)
	return ctx
}
