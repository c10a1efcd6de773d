package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
)

// body is a request's body through all attempts. It is streamed, and can go out again only if it can seek or is untouched.
type body struct {
	head, tail []byte // around the source, for a multipart form
	source     io.Reader
	seeker     io.Seeker // nil if the source cannot seek
	start      int64
	size       int64 // of the source, if it can seek

	// A transport may still be reading one attempt's body when the next attempt begins.
	reading sync.Mutex
	current atomic.Pointer[attemptBody]
	touched atomic.Bool
}

func newBody(source io.Reader, head, tail []byte) *body {
	if source == nil {
		source = bytes.NewReader(nil)
	}
	b := &body{head: head, tail: tail, source: source}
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
	b.reading.Lock()
	defer b.reading.Unlock()
	if _, err := b.seeker.Seek(b.start, io.SeekStart); err != nil {
		return nil, 0, fmt.Errorf("rewinding the file: %w", err)
	}
	return a, int64(len(b.head)+len(b.tail)) + b.size, nil
}

// release gives the source back to the caller. A transport may go on reading a body after an early reply.
func (b *body) release() {
	if b != nil {
		b.reading.Lock()
		defer b.reading.Unlock()
		b.current.Store(nil)
	}
}

type attemptBody struct {
	*body

	watchdog *watchdog
	rest     io.Reader
}

func (a *attemptBody) Read(p []byte) (int, error) { return a.rest.Read(p) }

// Close leaves the source open: it is the caller's.
func (a *attemptBody) Close() error { return nil }

// sourceReader reads the source for as long as its attempt is the current one.
type sourceReader struct{ *attemptBody }

func (r sourceReader) Read(p []byte) (int, error) {
	r.reading.Lock()
	defer r.reading.Unlock()
	r.touched.Store(true) // before the check, so that open sees it or this sees open
	if r.current.Load() != r.attemptBody {
		return 0, io.ErrClosedPipe
	}
	read := r.source.Read
	if r.seeker == nil {
		read = r.readOrGiveUp
	}
	n, err := read(p)
	if n > 0 {
		r.watchdog.wind()
	}
	return n, err
}

// readOrGiveUp is for a pipe, which can stall. Over HTTP/1.1, net/http waits for a Read even after a cancellation.
func (r sourceReader) readOrGiveUp(p []byte) (int, error) {
	var n int
	buffer, done := make([]byte, len(p)), make(chan error, 1)
	go func() {
		var err error
		n, err = r.source.Read(buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, buffer[:n]), err
	case <-r.watchdog.ctx.Done():
		return 0, r.watchdog.ctx.Err()
	}
}
