package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// firstYear is before any record of the vendors', and keeps a mistyped year from costing hundreds of requests.
const firstYear = 2000

// ParseDay reads the value of a flag that is a day or a month.
func ParseDay(flag, text, layout, example string) (time.Time, error) {
	day, err := time.Parse(layout, strings.TrimSpace(input.ASCII(text)))
	if err != nil || day.Year() < firstYear || day.Year() >= firstYear+100 {
		return day, fmt.Errorf("--%s is %q: give a date of this century, written as %s", flag, text, example)
	}
	return day, nil
}
