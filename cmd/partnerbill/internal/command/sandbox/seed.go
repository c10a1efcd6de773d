package sandbox

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/sandbox"
)

const maxCustomers = 100_000

// seedFlags say what the sandbox starts with, and so what a reset goes back to.
type seedFlags struct {
	path      string
	print     bool
	customers int
	clock     string
	stopped   bool
	readings  []string
	scopes    []string
}

func (f *seedFlags) register(cmd *cobra.Command) {
	set := cmd.Flags()
	set.StringVar(&f.path, "seed", "", "take the customers and the catalog from\nthis JSON or YAML `file`")
	set.BoolVar(&f.print, "print-seed", false, "print a seed to start from, and exit")
	set.IntVar(&f.customers, "customers", 0, "add this many generated customers")
	set.StringVar(&f.clock, "clock", "", "start the clock at this `time`, such as\n2027-01-31 or 2027-01-31T09:00:00Z")
	set.BoolVar(&f.stopped, "stopped-clock", false, "move the clock only when told to")
	set.StringSliceVar(&f.readings, "reading", nil, "read Zoom's documents in the way with this\n`name`; GET /sandbox/readings lists them")
	set.StringSliceVar(&f.scopes, "scope", nil, "give tokens only each `scope` so named")
}

func (f *seedFlags) options(cmd *cobra.Command) ([]sandbox.Option, error) {
	seed, start, err := f.seed(cmd)
	if err != nil {
		return nil, err
	}
	if !cmd.Flags().Changed("seed") {
		seed.Catalog = sandbox.Catalog{} // which, unlike its printed form, sells in every currency
	}
	options := []sandbox.Option{sandbox.WithSeed(seed), sandbox.WithClock(start)}
	if f.stopped {
		options = append(options, sandbox.WithStoppedClock())
	}
	if cmd.Flags().Changed("scope") {
		options = append(options, sandbox.WithScopes(f.scopes...))
	}
	for _, name := range f.readings {
		if !slices.Contains(sandbox.AllReadings(), sandbox.Reading(name)) {
			return nil, fmt.Errorf("--reading is %q: use any of %v", name, sandbox.AllReadings())
		}
		options = append(options, sandbox.WithReadings(sandbox.Reading(name)))
	}
	return options, nil
}

// seed returns a valid seed, and the start of the clock, which is zero for now.
func (f *seedFlags) seed(cmd *cobra.Command) (seed sandbox.Seed, start time.Time, err error) {
	if start, err = f.start(); err != nil {
		return seed, start, err
	}
	if f.customers < 0 || f.customers > maxCustomers {
		return seed, start, fmt.Errorf("--customers is %d: use 0 to %d", f.customers, maxCustomers)
	}
	seed = sandbox.DefaultSeed(cmp.Or(start, time.Now()))
	if cmd.Flags().Changed("seed") {
		text, err := input.Of(cmd).Text(f.path)
		if err != nil {
			return seed, start, err
		}
		if seed, err = sandbox.ParseSeed([]byte(text)); err != nil {
			return seed, start, fmt.Errorf("%s: %w", input.Name(f.path), errors.Unwrap(err))
		}
	}
	seed.GeneratedCustomers += f.customers
	return seed, start, seed.Validate()
}

func (f *seedFlags) start() (time.Time, error) {
	if f.clock == "" {
		return time.Time{}, nil
	}
	for _, layout := range []string{time.DateOnly, time.RFC3339} {
		if start, err := time.Parse(layout, f.clock); err == nil && start.Year() >= 2000 && start.Year() < 2100 {
			return start, nil
		}
	}
	return time.Time{}, fmt.Errorf("--clock is %q: use a time in this century, such as 2027-01-31 or 2027-01-31T09:00:00Z", f.clock)
}

func printSeed(w io.Writer, seed sandbox.Seed) error {
	text, err := seed.YAML()
	if err == nil {
		_, err = w.Write(text)
	}
	if err != nil {
		return fmt.Errorf("printing the seed: %w", err)
	}
	return nil
}
