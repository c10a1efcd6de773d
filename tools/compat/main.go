// Compat fails if the working tree breaks callers of an earlier revision, in the Go API or on the wire.
//
// Run it in tools/, whose go.mod pins apidiff and oasdiff:
//
//	go run ./compat -repo ..
//
// It exits with 1 on a break, and with 2 if it could not compare.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
)

var errBreaks = errors.New("callers would break\n\tfix: keep the old name or shape beside the new one, or release a new major version")

func main() {
	repo := flag.String("repo", "..", "the project's root")
	base := flag.String("base", "", "the revision to compare with (default: the commit in RELEASE)")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, *repo, *base, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "compat:", err)
		if errors.Is(err, errBreaks) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

func run(ctx context.Context, repo, base string, out io.Writer) (err error) {
	if base == "" {
		if base, err = lastRelease(repo); err != nil {
			return err
		}
	}

	old, err := os.MkdirTemp("", "compat-")
	if err != nil {
		return fmt.Errorf("making room for %s: %w", base, err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(old)) }()
	if err := export(ctx, repo, base, old); err != nil {
		return err
	}

	inGo, err := goBreaks(ctx, old, repo)
	if err != nil {
		return err
	}
	onWire, err := specBreaks(ctx, old, repo)
	if err != nil {
		return err
	}
	breaks := slices.Concat(inGo, onWire)
	if len(breaks) == 0 {
		fmt.Fprintf(out, "compat: nothing breaks callers of %s\n", base)
		return nil
	}
	for _, line := range breaks {
		fmt.Fprintln(out, line)
	}
	return fmt.Errorf("since %s, %w", base, errBreaks)
}
