package seats

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

const totalsExample = "five more than ten is --from 10 --to 15"

// total is the value of --from and --to. An int flag would take "+5" for 5, and "010" for 8.
type total int

func (t *total) Set(text string) error {
	text = strings.TrimSpace(input.ASCII(text))
	n, err := strconv.ParseUint(text, 10, 31)
	switch {
	case strings.HasPrefix(text, "+"), strings.HasPrefix(text, "-"):
		return errors.New("it is a total, not a number to add or remove: " + totalsExample)
	case err != nil || n < 1:
		return errors.New("it is not a whole number of 1 or more")
	}
	*t = total(n)
	return nil
}

func (t *total) String() string { return strconv.Itoa(int(*t)) }
func (*total) Type() string     { return "total" }

// count returns "1 seat" or "5 seats".
func count(n int, unit string) string {
	if n != 1 {
		unit += "s"
	}
	return fmt.Sprintf("%d %s", n, unit)
}

// difference returns "5 more" or "5 fewer".
func difference(from, to total) string {
	if to < from {
		return fmt.Sprintf("%d fewer", from-to)
	}
	return fmt.Sprintf("%d more", to-from)
}
