package invoices

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

// firstYear is before any document of Zoom's, and keeps a mistyped year from costing hundreds of requests.
const firstYear = 2000

// periodFlags say which days the statement covers.
type periodFlags struct{ month, from, to string }

func (f *periodFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.month, "month", "", "the `month`, as 2026-11 (default: the last whole one)")
	cmd.Flags().StringVar(&f.from, "from", "", "the first `day`, as 2026-11-01, in place of --month")
	cmd.Flags().StringVar(&f.to, "to", "", "the last `day`, with --from (default: today)")
}

// period returns the days that the flags give. given reports whether a flag is on the command line, even if it is empty.
func (f *periodFlags) period(given func(flag string) bool, now time.Time) (p report.Period, err error) {
	today := now.UTC().Truncate(24 * time.Hour)
	switch {
	case given("month") && (given("from") || given("to")):
		return p, errors.New("give either --month, or --from and --to")
	case given("to") && !given("from"):
		return p, errors.New("--to needs --from")
	case given("month"):
		p.From, err = parseDay("month", f.month, "2006-1", "2026-11")
		p = monthFrom(p.From)
	case given("from"):
		p.From, err = parseDay("from", f.from, "2006-1-2", "2026-11-01")
		if p.To = today; err == nil && given("to") {
			p.To, err = parseDay("to", f.to, "2006-1-2", "2026-11-30")
		}
	default:
		p = lastMonth(today)
	}
	if err == nil && p.To.Before(p.From) {
		err = fmt.Errorf("--from is after the last day, which is %s", p.To.Format(time.DateOnly))
	}
	return p, err
}

func parseDay(flag, text, layout, example string) (time.Time, error) {
	day, err := time.Parse(layout, strings.TrimSpace(input.ASCII(text)))
	if err != nil || day.Year() < firstYear || day.Year() >= firstYear+100 {
		return day, fmt.Errorf("--%s is %q: give a date of this century, written as %s", flag, text, example)
	}
	return day, nil
}

func monthFrom(first time.Time) report.Period {
	return report.Period{From: first, To: first.AddDate(0, 1, -1)}
}

// lastMonth returns the last whole month, in UTC.
func lastMonth(now time.Time) report.Period {
	year, month, _ := now.UTC().Date()
	return monthFrom(time.Date(year, month-1, 1, 0, 0, 0, 0, time.UTC))
}
