package doctor

import (
	"fmt"
	"strings"
)

// Verdict is how a check went. A greater one is worse.
type Verdict int

// The verdicts.
const (
	OK   Verdict = iota
	Skip         // there was nothing to check
	Note         // calls work, but somebody should look
	Fail
)

func (v Verdict) String() string { return [...]string{"ok", "skip", "note", "FAIL"}[v] }

// Check is one thing that was looked at.
type Check struct {
	Verdict Verdict
	Name    string
	Detail  string
	Lines   []string
	Fix     string
}

// Section is the checks of the settings, or of one vendor.
type Section struct {
	Title  string
	Checks []Check
}

// Report is all that the doctor found. It holds no secret and no customer data.
type Report []Section

// Verdict returns the worst of the checks' verdicts.
func (r Report) Verdict() Verdict {
	worst := OK
	for _, section := range r {
		for _, check := range section.Checks {
			worst = max(worst, check.Verdict)
		}
	}
	return worst
}

// String returns the report as plain text, with an empty line before each section.
func (r Report) String() string {
	const indent = "        "
	var text strings.Builder
	for _, section := range r {
		fmt.Fprintf(&text, "\n%s\n", section.Title)
		for _, check := range section.Checks {
			fmt.Fprintf(&text, "  %-4s  %s: %s\n", check.Verdict, check.Name, check.Detail)
			for _, line := range check.Lines {
				fmt.Fprintf(&text, "%s%s\n", indent, line)
			}
			if check.Fix != "" {
				fmt.Fprintf(&text, "%sFix: %s.\n", indent, check.Fix)
			}
		}
	}
	return text.String()
}
