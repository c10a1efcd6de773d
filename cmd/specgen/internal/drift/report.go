package drift

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Report is the outcome of a comparison. Both of its forms are safe to print, whatever the vendor's document holds.
type Report struct {
	API      string    `json:"api"`
	Findings []Finding `json:"findings"`
	Gaps     []Gap     `json:"not_compared,omitempty"`
}

// Gap is a read that the doctor did not make, or a check of its that failed with no reply to compare.
type Gap struct {
	API    string `json:"api"` // or the vendor, if the check is of no one read
	Check  string `json:"check"`
	Why    string `json:"why"`
	Failed bool   `json:"failed"`
}

// IsInconclusive reports whether the report has no finding only because a check failed.
func (r Report) IsInconclusive() bool {
	return len(r.Findings) == 0 && slices.ContainsFunc(r.Gaps, func(g Gap) bool { return g.Failed })
}

// maxUses is how many uses of a finding the text lists.
const maxUses = 3

// Text returns the report for people.
func (r Report) Text() string {
	var lines []string
	for _, g := range r.Gaps {
		lines = append(lines, "not compared: "+g.API+" "+g.Check+": "+g.Why)
	}
	for _, f := range r.Findings {
		lines = append(lines, fmt.Sprintf("%s:%d: %s: %s", f.File, f.Line, f.Place, f.summary()))
		if f.Kind == Operation || f.Kind == RateLabel { // the name is the use
			continue
		}
		for _, use := range f.Uses[:min(len(f.Uses), maxUses)] {
			lines = append(lines, "    "+strings.TrimSpace(use.Operation+" "+use.In+" "+use.Path))
		}
		if more := len(f.Uses) - maxUses; more > 0 {
			lines = append(lines, fmt.Sprintf("    and %d more", more))
		}
	}
	switch n := len(r.Findings); {
	case n == 0 && len(r.Gaps) > 0:
		lines = append(lines, "", r.API+": no drift in the other replies")
	case n == 0:
		lines = append(lines, r.API+": no drift")
	case n == 1:
		lines = append(lines, "", r.API+": 1 difference")
	default:
		lines = append(lines, "", fmt.Sprintf("%s: %d differences", r.API, n))
	}
	if slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Kind == Operation && f.Change == Gone }) {
		lines = append(lines, "If the vendor keeps the operations that are gone in another document, name that file too.")
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(printable(line) + "\n")
	}
	return text.String()
}

func (d Difference) summary() string {
	switch {
	case d.Change == Changed && d.Vendor == "deprecated":
		return fmt.Sprintf("changed %s %q: the vendor has deprecated it", d.Kind, d.Name)
	case d.Change == Changed:
		return fmt.Sprintf("changed %s of %q: ours is %s, the vendor's is %s", d.Kind, d.Name, d.Ours, d.Vendor)
	case d.Vendor != "":
		return fmt.Sprintf("%s %s %q (%s)", d.Change, d.Kind, d.Name, d.Vendor)
	}
	return fmt.Sprintf("%s %s %q", d.Change, d.Kind, d.Name)
}

// JSON returns the report for programs, with every use.
func (r Report) JSON() (string, error) {
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return "", fmt.Errorf("encoding the report: %w", err)
	}
	// encoding/json leaves DEL, the C1 controls and the marks that reorder text as they are.
	var text strings.Builder
	for _, char := range string(data) + "\n" {
		if char == '\n' || strconv.IsGraphic(char) {
			text.WriteRune(char)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, char) {
			fmt.Fprintf(&text, `\u%04x`, unit)
		}
	}
	return text.String(), nil
}

// maxLine bounds, in characters, a line that holds the vendor's text.
const maxLine = 500

// printable returns s as one line, with every character that a terminal would obey spelled as in Go.
func printable(s string) string {
	var text strings.Builder
	for i, char := range []rune(s) {
		switch {
		case i == maxLine:
			return text.String() + "…"
		case strconv.IsGraphic(char):
			text.WriteRune(char)
		default:
			text.WriteString(strings.Trim(strconv.QuoteRune(char), "'"))
		}
	}
	return text.String()
}
