package scripted

import (
	"cmp"
	"encoding/base64"
	"errors"
	"flag"
	"fmt"
	"iter"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Bubble is a subtest on a fake clock, which starts at midnight UTC on 1 January 2000.
func Bubble(t *testing.T, name string, test func(*testing.T)) {
	t.Run(name, func(t *testing.T) { synctest.Test(t, test) })
}

// Refusal returns the [api.Error] that err must hold.
func Refusal(t *testing.T, err error) *api.Error {
	t.Helper()
	var refused *api.Error
	require.ErrorAs(t, err, &refused)
	return refused
}

// Property checks with a fixed seed, unless -rapid.seed gives another.
func Property(t *testing.T, check func(*rapid.T)) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("1"))
	}
	rapid.Check(t, check)
}

// Together runs do in n goroutines, and waits for them.
func Together(n int, do func()) {
	var group sync.WaitGroup
	for range n {
		group.Go(do)
	}
	group.Wait()
}

// Collect returns the keys of a list's items, and its first error.
func Collect[Item any](list iter.Seq2[Item, error], key func(Item) string) (keys []string, err error) {
	for item, itemErr := range list {
		if err = cmp.Or(err, itemErr); itemErr == nil {
			keys = append(keys, key(item))
		}
	}
	return keys, err
}

// ErrOf drops a call's result.
func ErrOf[T any](_ T, err error) error { return err }

// IsUnknown reports whether err leaves a write in doubt.
func IsUnknown(err error) bool { return errors.Is(err, api.ErrOutcomeUnknown) }

// Busiest returns the most requests in any window.
func Busiest(requests []Request, window time.Duration) (most int) {
	first := 0
	for last, r := range requests {
		for r.At.Sub(requests[first].At) > window {
			first++
		}
		most = max(most, last-first+1)
	}
	return most
}

// ResultOf makes the named call of a vendor that answers with body.
func ResultOf[T any](t *testing.T, name, body string) *T {
	t.Helper()
	result, err := calls.Named(name).Do(t.Context(), (&Vendor{API: OK(body)}).Clients(t))
	require.NoError(t, err)
	return result.(*T)
}

// AssertNoSecret fails the test if any way of printing a value shows a made-up secret.
func AssertNoSecret(t *testing.T, values ...any) {
	t.Helper()
	for _, value := range values {
		printed := fmt.Sprintf("%v %+[1]v %#[1]v %[1]s %[1]q", value)
		assert.NotContains(t, printed, "s3cret", "%T", value)
		assert.NotContains(t, printed, base64.StdEncoding.EncodeToString([]byte("client:"+ClientSecret)), "%T", value)
	}
}
