// Package orgfile reads a list of Zoho organisations, however a spreadsheet has saved it.
package orgfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const maxSize = 10 << 20

// Org is an organisation. Its name may be empty.
type Org struct {
	ID   int64
	Name string
}

// List is what a file holds.
type List struct {
	// Orgs has each id once, in the file's order.
	Orgs []Org
	// Warnings say what was skipped or looks wrong, each with its line.
	Warnings []string
}

// Read parses the file at path.
func Read(path string) (List, error) {
	f, err := os.Open(path) //nolint:gosec // the user names the file
	if err != nil {
		return List{}, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxSize+1)) // a pipe has no size to ask for
	if err != nil {
		return List{}, err
	}
	list, err := Parse(data)
	if err != nil {
		return List{}, fmt.Errorf("%s: %w", path, err)
	}
	return list, nil
}

// Parse reads a table with a column zoid and perhaps a column name, or one id a line.
func Parse(data []byte) (List, error) {
	if len(data) > maxSize {
		return List{}, errors.New("the file is over 10 MB: keep only the columns zoid and name")
	}
	text, err := decode(data)
	if err != nil {
		return List{}, err
	}
	rows, err := split(text)
	if err != nil {
		return List{}, err
	}

	var list List
	seen := map[int64]int{}
	for _, r := range rows {
		if r.id == "" {
			list.warn(r, "skipped, as it has no zoid")
			continue
		}
		id, err := parseID(r.id)
		if err != nil {
			return List{}, fmt.Errorf("line %d: %w", r.line, err)
		}
		name := norm.NFC.String(strings.Join(strings.Fields(r.name), " "))
		if i, repeated := seen[id]; repeated {
			list.Orgs[i].Name = cmp.Or(list.Orgs[i].Name, name)
			continue
		}
		if looksRounded(id) {
			list.warn(r, "a spreadsheet may have rounded the id "+r.id+" to 15 digits")
		}
		if strings.ContainsRune(name, utf8.RuneError) {
			list.warn(r, "the name has a character that cannot be read: save the sheet as CSV in UTF-8")
		}
		seen[id] = len(list.Orgs)
		list.Orgs = append(list.Orgs, Org{id, name})
	}
	if len(list.Orgs) == 0 {
		return List{}, errors.New("no organisation found: give a column named zoid, or one id a line")
	}
	return list, nil
}

func (l *List) warn(r row, text string) {
	l.Warnings = append(l.Warnings, fmt.Sprintf("line %d: %s", r.line, text))
}
