package invoices

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/wire"
)

// periodFlags say which days the statement covers.
type periodFlags struct{ month, from, to string }

func (f *periodFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.month, "month", "", "the `month`, as 2026-11 (default: the last whole one)")
	cmd.Flags().StringVar(&f.from, "from", "", "the first `day`, as 2026-11-01, in place of --month")
	cmd.Flags().StringVar(&f.to, "to", "", "the last `day`, with --from (default: today)")
}

// period returns the days that the flags give, which are unset for the library's default.
// given reports whether a flag is on the command line, even if it is empty.
func (f *periodFlags) period(given func(flag string) bool, now time.Time) (from, to wire.Date, err error) {
	var first, last time.Time
	switch {
	case given("month") && (given("from") || given("to")):
		return from, to, errors.New("give either --month, or --from and --to")
	case given("to") && !given("from"):
		return from, to, errors.New("--to needs --from")
	case given("month"):
		first, err = cli.ParseDay("month", f.month, "2006-1", "2026-11")
		last = first.AddDate(0, 1, -1)
	case given("from"):
		first, err = cli.ParseDay("from", f.from, "2006-1-2", "2026-11-01")
		if last = now.UTC(); err == nil && given("to") {
			last, err = cli.ParseDay("to", f.to, "2006-1-2", "2026-11-30")
		}
	default:
		return from, to, nil
	}
	if err == nil && last.Before(first) {
		err = fmt.Errorf("--from is after the last day, which is %s", last.Format(time.DateOnly))
	}
	return wire.DateOf(first), wire.DateOf(last), err
}
