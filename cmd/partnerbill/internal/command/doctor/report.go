package doctor

import (
	"fmt"
	"slices"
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

// MarshalText spells the verdict in small letters.
func (v Verdict) MarshalText() ([]byte, error) { return []byte(strings.ToLower(v.String())), nil }

// Check is one thing that was looked at.
type Check struct {
	Verdict Verdict `json:"verdict"`
	// API is set if the check is of one read. Name is then its operation's id.
	API         string       `json:"api,omitempty"`
	Name        string       `json:"name"`
	Detail      string       `json:"detail"`
	Lines       []string     `json:"lines,omitempty"`
	Differences []Difference `json:"differences,omitempty"`
	Fix         string       `json:"fix,omitempty"`
}

// Section is the checks of the settings, or of one vendor.
type Section struct {
	Title  string  `json:"title"`
	Checks []Check `json:"checks"`
}

// label adds the API to the name of a read that two APIs have, such as getInvoice.
func (s Section) label(check Check) string {
	if slices.ContainsFunc(s.Checks, func(other Check) bool { return other.Name == check.Name && other.API != check.API }) {
		return check.Name + " (" + apiTitles[check.API] + ")"
	}
	return check.Name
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
			fmt.Fprintf(&text, "  %-4s  %s: %s\n", check.Verdict, section.label(check), check.Detail)
			for _, line := range slices.Concat(check.Lines, describe(check.Differences)) {
				fmt.Fprintf(&text, "%s%s\n", indent, line)
			}
			if check.Fix != "" {
				fmt.Fprintf(&text, "%sFix: %s.\n", indent, check.Fix)
			}
		}
	}
	return text.String()
}
