// Package input reads the files that users bring, however they were saved: text, JSON, settings and tables.
//
// Every error names the file, and has the status [exit.Usage].
package input

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

const (
	megabyte = 1 << 20
	maxSize  = 10 * megabyte
)

// Files reads a command's files. The name "-" stands for standard input.
type Files struct {
	Encoding Encoding
	Stdin    io.Reader
	// Warn is told what was guessed or skipped, with the file's name.
	Warn func(message string)
}

// Of returns how cmd reads files: in the encoding of its flag --encoding, with warnings on its standard error.
// The warnings are also kept for [Warned].
func Of(cmd *cobra.Command) Files {
	log := terminal.For(cmd.ErrOrStderr()).Warnings()
	files := Files{Stdin: cmd.InOrStdin(), Warn: func(message string) {
		log.Warn(message)
		keepWarning(cmd, message)
	}}
	if flag := cmd.Flag(encodingFlag); flag != nil {
		if named, ok := flag.Value.(*Encoding); ok {
			files.Encoding = *named
		}
	}
	return files
}

// Text returns a file of up to 10 MB as UTF-8, without a byte-order mark, and with "\n" for every line's end.
// If it has to guess the encoding, it warns.
func (f Files) Text(path string) (string, error) {
	return read(f, path, maxSize, func(src source) (string, error) { return src.guessText() })
}

// source is a file's bytes on their way to a parser.
type source struct {
	data     []byte
	encoding Encoding
	warnings *Warnings
}

func (src source) warn(format string, args ...any) { src.warnings.Add(Place{}, format, args...) }

func read[Content any](f Files, path string, limit int, parse func(source) (Content, error)) (content Content, err error) {
	if path == "" {
		return content, exit.With(exit.Usage, errors.New("the file's name is empty"))
	}
	data, err := f.bytes(path, limit)
	if err == nil {
		var warnings Warnings
		content, err = parse(source{data, f.Encoding, &warnings})
		for _, warning := range warnings.All() {
			f.Warn(Name(path) + ": " + warning)
		}
	}
	if err != nil {
		if failed, ok := errors.AsType[*os.PathError](err); ok { // which would name the file again
			err = failed.Err
		}
		return content, exit.With(exit.Usage, fmt.Errorf("%s: %w", Name(path), err))
	}
	return content, nil
}

// Name returns what a message calls the file at path.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

func (f Files) bytes(path string, limit int) ([]byte, error) {
	r := f.Stdin
	if path != "-" {
		file, err := os.Open(path) //nolint:gosec // the user names the file
		if err != nil {
			return nil, err
		}
		defer file.Close()
		r = file
	}
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1)) // a pipe has no size to ask for
	if len(data) > limit {
		return nil, fmt.Errorf("the file is over %d MB, which is the limit", limit/megabyte)
	}
	return data, err
}
