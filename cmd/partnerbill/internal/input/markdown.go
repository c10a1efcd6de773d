package input

import (
	"iter"
	"slices"
	"strings"
)

// markdownEscapes keeps an escaped bar from splitting its cell, as a zero byte, which no text has.
var markdownEscapes = strings.NewReplacer(`\|`, "\x00", `\\`, `\`, `\_`, "_", `\*`, "*")

// insideFences empties Markdown's fences and the lines outside them, so that the others keep their numbers.
func insideFences(text string, warn func(string, ...any)) string {
	lines := strings.Split(text, "\n")
	if !slices.ContainsFunc(lines, isFence) {
		return text
	}
	var outside []int
	inside := false
	for i, line := range lines {
		if isFence(line) {
			lines[i], inside = "", !inside
		} else if !inside && strings.TrimSpace(line) != "" {
			outside = append(outside, i)
		}
	}
	if !inside && len(outside) > 0 { // without its pair, a fence may as well be the closing one
		warn("the text outside the Markdown fences was skipped, from line %d on", outside[0]+1)
		for _, i := range outside {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

func isFence(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")
}

// isRule reports whether line is the one beneath a Markdown table's header, or a border of a table drawn in text.
func isRule(line string) bool {
	return strings.Contains(line, "-") && strings.Trim(line, "|+-: \t") == ""
}

// markdownRecords yields the cells between bars, with their line. It yields nothing before the first line with a bar.
func markdownRecords(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		begun := false
		for i, line := range strings.Split(text, "\n") {
			if begun = begun || strings.Contains(line, "|"); !begun || isRule(line) {
				continue
			}
			cells := strings.Split(markdownEscapes.Replace(line), "|")
			for i, cell := range cells {
				cells[i] = withoutEmphasis(strings.TrimSpace(strings.ReplaceAll(cell, "\x00", "|")))
			}
			if !yield(i+1, cells) {
				return
			}
		}
	}
}

func withoutEmphasis(cell string) string {
	for _, mark := range []string{"**", "`", `"`} {
		if inner, ok := strings.CutPrefix(cell, mark); ok && strings.HasSuffix(inner, mark) {
			cell = strings.TrimSuffix(inner, mark)
		}
	}
	return cell
}
