package terminal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// Prompt asks questions on standard error, and reads the answers from standard input.
type Prompt struct {
	In  io.Reader
	Out io.Writer
}

// Interactive reports whether a person is there to answer.
func (p Prompt) Interactive() bool { return Is(p.In) }

// Ask returns a line without the spaces around it. Its error is [io.EOF] if the input has ended.
func (p Prompt) Ask(ctx context.Context, question string) (string, error) {
	return p.ask(ctx, question, p.readLine)
}

// AskSecret is [Prompt.Ask] without showing what is typed.
func (p Prompt) AskSecret(ctx context.Context, question string) (string, error) {
	file, ok := p.In.(*os.File)
	if !ok || !p.Interactive() {
		return p.Ask(ctx, question)
	}
	fd := int(file.Fd())
	before, err := term.MakeRaw(fd) // term.ReadPassword would wait on after Ctrl-D
	if err != nil {
		return "", fmt.Errorf("hiding the answer: %w", err)
	}
	defer func() {
		_ = term.Restore(fd, before)
		_, _ = fmt.Fprintln(p.Out)
	}()
	return p.ask(ctx, question+" (hidden)", func() ([]byte, error) {
		line, err := term.NewTerminal(keyboard{file}, "").ReadPassword("")
		return []byte(line), err
	})
}

// ErrInterrupted is Ctrl-C.
var ErrInterrupted = errors.New("interrupted")

// keyboard is a terminal in raw mode, on which nothing is shown.
type keyboard struct{ keys io.Reader }

// Read takes a byte at a time, since a buffer would swallow the next answer. In raw mode Ctrl-C is a byte, and no signal.
func (k keyboard) Read(p []byte) (int, error) {
	const ctrlC = 3
	n, err := k.keys.Read(p[:min(len(p), 1)])
	if n == 1 && p[0] == ctrlC {
		return 0, ErrInterrupted
	}
	return n, err
}

func (keyboard) Write(p []byte) (int, error) { return len(p), nil }

func (p Prompt) ask(ctx context.Context, question string, read func() ([]byte, error)) (string, error) {
	if _, err := fmt.Fprint(p.Out, question+": "); err != nil {
		return "", err
	}
	type answer struct {
		line []byte
		err  error
	}
	answered := make(chan answer, 1)
	go func() {
		line, err := read()
		answered <- answer{line, err}
	}()
	select {
	case a := <-answered:
		return strings.TrimSpace(string(a.line)), a.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// readLine takes a byte at a time, since a buffer would swallow the next answer.
func (p Prompt) readLine() (line []byte, err error) {
	for next := make([]byte, 1); ; line = append(line, next[0]) {
		_, err := io.ReadFull(p.In, next)
		switch {
		case errors.Is(err, io.EOF) && len(line) > 0, err == nil && next[0] == '\n':
			return line, nil
		case err != nil:
			return nil, err
		}
	}
}
