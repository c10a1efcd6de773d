package exit

import (
	"context"
	"sync/atomic"
)

type lastWordKey struct{}

// WithLastWord returns a context for [SetLastWord], and a function that gives the error set there, or nil.
func WithLastWord(ctx context.Context) (context.Context, func() error) {
	word := new(atomic.Pointer[error])
	word.Store(new(error))
	return context.WithValue(ctx, lastWordKey{}, word), func() error { return *word.Load() }
}

// SetLastWord sets the error that the process ends with, if a signal finds the command unable to return.
func SetLastWord(ctx context.Context, err error) {
	if word, ok := ctx.Value(lastWordKey{}).(*atomic.Pointer[error]); ok {
		word.Store(&err)
	}
}
