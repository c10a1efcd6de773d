package input

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"
)

// separators are in the order in which they win a tie in a file without a header: 12,5 may stand beside any other.
// The one before the comma is the comma of an East Asian keyboard.
const separators = "\t;|，,"

var (
	errNotClosed = errors.New("a quotation mark is not closed")
	errTooWide   = fmt.Errorf("it has over %d cells, which is the limit", maxColumns)
)

// findInText takes the separator that sets the most declared columns apart, or without a header, that splits the most lines.
func (t *table) findInText(src source) (survey, error) {
	text, err := src.guessText()
	if err != nil {
		return survey{}, err
	}
	text = insideFences(invisible.Replace(text), src.warn)
	var best survey
	for _, separator := range separators {
		if separator != ',' && !strings.ContainsRune(text, separator) {
			continue
		}
		g := grid{records: csvRecords(text, string(separator)), commas: separator == ','}
		if separator == '|' {
			g.records = markdownRecords(text)
		}
		if s := t.survey(g); best.records == nil || s.beats(best) {
			best = s
		}
	}
	return best, nil
}

func (s survey) beats(other survey) bool {
	switch {
	case s.columns != other.columns:
		return s.columns > other.columns
	case s.start != other.start:
		return s.start < other.start
	case s.start != 0 && s.first.width != other.first.width:
		return s.first.width > other.first.width
	case s.start != 0: // the header is one word, and so no separator has a claim
		return s.commas
	}
	return s.split > other.split
}

// csvRecords reads text as RFC 4180 says, and trims each cell. Beyond that it takes spaces around a quoted cell, and
// quotation marks that are not doubled within one line.
//
// encoding/csv cannot stand in for this: it holds a line of any width, and once lenient, it lets an open quotation mark
// swallow the rest of the file.
func csvRecords(text, separator string) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		var r record
		for rest, line := text, int32(1); rest != ""; line++ {
			r = record{number: line, fields: r.fields[:0]}
			for more := true; more; {
				f, size, err := csvField(rest, separator)
				if err == nil {
					err = r.add(f)
				}
				if err != nil {
					yield(record{}, &placedError{Place{row: line}, err})
					return
				}
				if f.quoted {
					line += int32(strings.Count(rest[:size], "\n")) //nolint:gosec // a file has at most 10 MB
				}
				rest, more = strings.CutPrefix(rest[size:], separator)
			}
			rest = strings.TrimPrefix(rest, "\n")
			if len(r.fields) > 0 && !yield(r, nil) {
				return
			}
		}
	}
}

// add puts the next cell at the end of a line.
func (r *record) add(f field) error {
	r.width++
	if f.column, f.text = r.width, strings.TrimSpace(f.text); f.text == "" {
		return nil
	}
	if r.width > maxColumns {
		return errTooWide
	}
	r.fields = append(r.fields, f)
	return nil
}

// csvField returns the cell at the start of text, and how many bytes it takes up.
func csvField(text, separator string) (f field, size int, err error) {
	isSpace := func(r rune) bool { return unicode.Is(unicode.Zs, r) }
	f.quoted = strings.HasPrefix(strings.TrimLeftFunc(text, isSpace), `"`)
	// stray is set by anything outside the quotation marks, which RFC 4180 does not allow.
	inside, stray := false, false
	size = len(text)
	for i, r := range text {
		if !inside && (r == '\n' || text[i] == separator[0] && strings.HasPrefix(text[i:], separator)) {
			size = i
			break
		}
		if f.quoted && r == '"' {
			inside = !inside
		} else if f.quoted && !inside && !unicode.IsSpace(r) {
			stray = true
		}
	}
	if f.text = strings.TrimSpace(text[:size]); !f.quoted {
		return f, size, nil
	}
	if inside || stray && strings.Contains(f.text, "\n") {
		return f, size, errNotClosed
	}
	if inner, enclosed := strings.CutSuffix(f.text[1:], `"`); enclosed {
		f.text = strings.ReplaceAll(inner, `""`, `"`)
	}
	return f, size, nil
}
