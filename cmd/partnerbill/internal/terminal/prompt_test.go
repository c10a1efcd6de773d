//go:build unix

package terminal

import (
	"bufio"
	"context"
	"io"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

func TestHiddenPromptShowsNothingAndEndsAsAShownOneDoes(t *testing.T) {
	for keys, want := range map[string]struct {
		answer string
		err    error
	}{
		"s3cx\x7fret\r": {"s3cret", nil}, "wrong\x15s3cret\n": {"s3cret", nil}, "\x04": {"", io.EOF}, "s3c\x03": {"", ErrInterrupted},
	} {
		person, tty, err := pty.Open()
		require.NoError(t, err)
		before, err := term.GetState(int(tty.Fd()))
		require.NoError(t, err)
		shown := make(chan string, 1)
		go func() {
			screen := bufio.NewReader(person)
			_, _ = screen.ReadString(':')
			_, _ = io.WriteString(person, keys)
			rest, _ := screen.ReadString('\n')
			shown <- rest
		}()
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
		answer, err := Prompt{In: tty, Out: tty}.AskSecret(ctx, "Code")
		cancel()

		assert.Equal(t, want.answer, answer)
		require.ErrorIs(t, err, want.err, "%q", keys)
		assert.Equal(t, " \r\n", <-shown)
		after, _ := term.GetState(int(tty.Fd()))
		assert.Equal(t, before, after)
		_, _ = person.Close(), tty.Close()
	}
}
