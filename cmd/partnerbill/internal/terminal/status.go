package terminal

import (
	"fmt"
	"strings"
	"sync"
	"time"
)

// Status keeps one short line up to date if s is a terminal, until erase is called. Any goroutine may call update.
func (s Stream) Status() (update func(line string), erase func()) {
	if !s.Live {
		return func(string) {}, func() {}
	}
	var (
		mu     sync.Mutex
		drawn  time.Time
		width  int
		erased bool
	)
	update = func(line string) {
		mu.Lock()
		defer mu.Unlock()
		if !erased && time.Since(drawn) >= 100*time.Millisecond {
			drawn, width = time.Now(), max(width, len(line))
			_, _ = fmt.Fprintf(s, "%-*s\r", width, line) // the work is worth doing without its progress
		}
	}
	return update, func() {
		mu.Lock()
		defer mu.Unlock()
		erased = true
		_, _ = fmt.Fprint(s, "\r"+strings.Repeat(" ", width)+"\r")
	}
}

// Share says how many bytes of size have gone. A size of -1 is unknown.
func Share(done, size int64) string {
	if size <= 0 {
		return Size(done)
	}
	return fmt.Sprintf("%s of %s (%d%%)", Size(done), Size(size), done*100/size)
}

// Size returns a number of bytes for people to read.
func Size(bytes int64) string {
	switch {
	case bytes >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	case bytes >= 1e3:
		return fmt.Sprintf("%.1f kB", float64(bytes)/1e3)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
