package exit

import (
	"context"
	"sync/atomic"
)

type lastWordKey struct{}

// WithLastWord returns a context for [SetLastWord], which is ctx if that is one already.
func WithLastWord(ctx context.Context) context.Context {
	if ctx.Value(lastWordKey{}) != nil {
		return ctx
	}
	return context.WithValue(ctx, lastWordKey{}, new(atomic.Pointer[error]))
}

// SetLastWord sets the error that the process ends with, if a signal finds the command unable to return.
// After a panic, its status says what became of a write.
func SetLastWord(ctx context.Context, err error) {
	if word, ok := ctx.Value(lastWordKey{}).(*atomic.Pointer[error]); ok {
		word.Store(&err)
	}
}

// LastWord returns the error that [SetLastWord] has set, or nil.
func LastWord(ctx context.Context) error {
	if word, ok := ctx.Value(lastWordKey{}).(*atomic.Pointer[error]); ok && word.Load() != nil {
		return *word.Load()
	}
	return nil
}
