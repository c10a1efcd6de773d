package pipeline

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// body is a request's body through all attempts. It is streamed, and can go out again only if it can seek or is untouched.
type body struct {
	head, tail []byte // around the source, for a multipart form
	source     io.Reader
	seeker     io.Seeker // nil if the source cannot seek
	start      int64
	size       int64 // of the source, if it can seek

	// inUse is a lock on the source. A transport may still be reading one attempt's body when the next attempt begins.
	inUse   chan struct{}
	current atomic.Pointer[attemptBody]
	touched atomic.Bool
}

func newBody(source io.Reader, head, tail []byte) *body {
	if source == nil {
		source = bytes.NewReader(nil)
	}
	b := &body{head: head, tail: tail, source: source, inUse: make(chan struct{}, 1)}
	if seeker, ok := source.(io.Seeker); ok {
		start, startErr := seeker.Seek(0, io.SeekCurrent)
		end, endErr := seeker.Seek(0, io.SeekEnd)
		if startErr == nil && endErr == nil { // a pipe is an *os.File too
			b.seeker, b.start, b.size = seeker, start, max(end-start, 0)
			_, _ = seeker.Seek(start, io.SeekStart) // for a call that sends nothing; open reports a failure
		}
	}
	return b
}

func (b *body) canReopen() bool { return b == nil || b.seeker != nil || !b.touched.Load() }

// open returns the body from its start, and its length or -1.
func (b *body) open(w *watchdog) (io.ReadCloser, int64, error) {
	a := &attemptBody{body: b, watchdog: w}
	a.rest = io.MultiReader(bytes.NewReader(b.head), sourceReader{a}, bytes.NewReader(b.tail))
	b.current.Store(a)
	if b.seeker == nil {
		if b.touched.Load() {
			return nil, 0, errors.New("the file was partly read by an earlier attempt, and cannot seek")
		}
		return a, -1, nil
	}
	var seekErr error
	if err := b.use(w.ctx, func() { _, seekErr = b.seeker.Seek(b.start, io.SeekStart) }); err != nil {
		return nil, 0, err
	} else if seekErr != nil {
		return nil, 0, fmt.Errorf("rewinding the file: %w", seekErr)
	}
	return a, int64(len(b.head)+len(b.tail)) + b.size, nil
}

// release gives the source back to the caller. A transport may go on reading a body after an early reply, so it waits for
// a Read of a file that is under way, but not for a pipe's, nor beyond the call's deadline or timeout.
func (b *body) release(ctx context.Context) {
	if b == nil {
		return
	}
	last := b.current.Swap(nil)
	if last == nil || len(b.inUse) == 0 || b.seeker == nil || last.watchdog.fired.Load() {
		return
	}
	select {
	case b.inUse <- struct{}{}:
		<-b.inUse
	case <-ctx.Done():
	case <-time.After(last.watchdog.timeout):
	}
}

// use runs an operation on the source, after any that is under way, and gives up on both when ctx ends.
func (b *body) use(ctx context.Context, operation func()) error {
	select {
	case b.inUse <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	locked := func() {
		defer func() { <-b.inUse }()
		operation()
	}
	if b.inMemory() {
		locked()
		return nil
	}
	return orGiveUp(ctx, locked)
}

// inMemory reports whether the source is one that cannot stall.
func (b *body) inMemory() bool {
	switch b.source.(type) {
	case *bytes.Reader, *bytes.Buffer, *strings.Reader:
		return true
	}
	return false
}

// orGiveUp waits for operation until ctx ends. A pipe or a file on a network can stall, and takes no context; and over
// HTTP/1.1, net/http waits for a Read even after a cancellation.
func orGiveUp(ctx context.Context, operation func()) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		operation()
	}()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

type attemptBody struct {
	*body

	watchdog *watchdog
	rest     io.Reader
	buffer   []byte // a Read that is given up on must not fill the transport's
}

func (a *attemptBody) Read(p []byte) (int, error) { return a.rest.Read(p) }

// Close leaves the source open: it is the caller's.
func (a *attemptBody) Close() error { return nil }

// sourceReader reads the source for as long as its attempt is the current one.
type sourceReader struct{ *attemptBody }

func (r sourceReader) Read(p []byte) (int, error) {
	ctx := r.watchdog.ctx
	if err := ctx.Err(); err != nil { // an earlier Read may still have the buffer
		return 0, err
	}
	buffer, n, readErr := p, 0, io.ErrClosedPipe
	if !r.inMemory() {
		r.buffer = slices.Grow(r.buffer[:0], len(p))
		buffer = r.buffer[:len(p)]
	}
	err := r.use(ctx, func() {
		r.touched.Store(true) // before the check, so that open sees it or this sees open
		if r.current.Load() == r.attemptBody {
			n, readErr = r.source.Read(buffer)
		}
	})
	if err != nil {
		return 0, err
	}
	if n > 0 {
		r.watchdog.wind()
	}
	return copy(p, buffer[:n]), readErr
}
