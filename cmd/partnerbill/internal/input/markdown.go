package input

import (
	"iter"
	"strings"
)

// markdownEscapes keeps an escaped bar from splitting its cell, as a zero byte, which no text has.
var markdownEscapes = strings.NewReplacer(`\|`, "\x00", `\\`, `\`, `\_`, "_", `\*`, "*")

// insideFences empties Markdown's fences and the lines outside them, so that the others keep their numbers.
func insideFences(text string, warn func(string, ...any)) string {
	fences, quotes := 0, 0
	for line := range strings.Lines(text) {
		if isFence(line) && (fences > 0 || quotes%2 == 0) { // or it is part of a quoted cell
			fences++
		}
		quotes += strings.Count(line, `"`)
	}
	if fences == 0 {
		return text
	}
	var kept strings.Builder
	paired := fences%2 == 0 // without its pair, a fence may as well be the closing one
	inside, warned, number := false, false, 0
	for line := range strings.Lines(text) {
		switch number++; {
		case isFence(line):
			line, inside = "\n", !inside
		case paired && !inside && strings.TrimSpace(line) != "":
			if !warned {
				warn("the text outside the Markdown fences was skipped, from line %d on", number)
			}
			line, warned = "\n", true
		}
		kept.WriteString(line)
	}
	return kept.String()
}

func isFence(line string) bool {
	line = strings.TrimSpace(line)
	return (strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")) && !strings.ContainsAny(line, separators)
}

// isRule reports whether line is the one beneath a Markdown table's header, or a border of a table drawn in text.
func isRule(line string) bool {
	return strings.Contains(line, "-") && strings.Trim(line, "|+-: \t") == ""
}

// markdownRecords yields the cells between bars.
func markdownRecords(text string) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		var r record
		for line := range strings.Lines(text) {
			r = record{number: r.number + 1, fields: r.fields[:0]}
			if line = strings.TrimSpace(line); isRule(line) {
				continue
			}
			if strings.Contains(line, `\`) {
				line = markdownEscapes.Replace(line)
			}
			for cell := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), "|") {
				if err := r.add(field{text: withoutEmphasis(strings.TrimSpace(strings.ReplaceAll(cell, "\x00", "|")))}); err != nil {
					yield(record{}, &placedError{Place{row: r.number}, err})
					return
				}
			}
			if len(r.fields) > 0 && !yield(r, nil) {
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
