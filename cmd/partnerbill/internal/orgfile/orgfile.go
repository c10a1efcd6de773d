// Package orgfile reads a list of Zoho organisations, however a spreadsheet has saved it.
package orgfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// Org is an organisation. Its name may be empty.
type Org struct {
	ID   int64
	Name string
}

// Read parses a table with a column zoid and perhaps a column name, or one id a line.
// It returns each id once, in the file's order, and warns of each row that it skips.
func Read(files input.Files, path string) ([]Org, error) {
	list, err := files.List(path, input.Layout{Columns: []string{"zoid", "name"}, IsValue: isID})
	if err != nil {
		return nil, err
	}
	orgs, err := parse(list, func(place, text string) { files.Warn(input.Name(path) + ": " + place + ": " + text) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", input.Name(path), err)
	}
	return orgs, nil
}

func parse(list input.List, warn func(place, text string)) (orgs []Org, err error) {
	if list.Headless {
		if list.Rows, err = idsFirst(list.Rows); err != nil {
			return nil, err
		}
	}
	seen := map[int64]int{}
	for _, row := range list.Rows {
		zoid, name := row.Cells[0], norm.NFC.String(strings.Join(strings.Fields(row.Cells[1].Text), " "))
		if zoid.Text == "" {
			warn(row.Place, "skipped, as it has no zoid")
			continue
		}
		id, err := idOf(zoid)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", zoid.Place, err)
		}
		if i, repeated := seen[id]; repeated {
			orgs[i].Name = cmp.Or(orgs[i].Name, name)
			continue
		}
		if looksRounded(id) {
			warn(zoid.Place, "a spreadsheet may have rounded the id "+zoid.Text+" to 15 digits")
		}
		if row.Overflows {
			warn(row.Place, "it has more cells than the header: put quotation marks around a name that holds the separator")
		}
		seen[id] = len(orgs)
		orgs = append(orgs, Org{id, name})
	}
	if len(orgs) == 0 {
		return nil, errors.New("no organisation found: give a column named zoid, or one id a line")
	}
	return orgs, nil
}

// idsFirst gives the rows of a list without a header an id, which stands first, and no name.
func idsFirst(rows []input.Row) ([]input.Row, error) {
	begun := false
	for i, row := range rows {
		id, others := row.Cells[0], row.Cells[1:]
		switch {
		case !begun && !resemblesID(id) && !slices.ContainsFunc(others, isLongID):
			id = input.Cell{} // a title, or a damaged id: the warning lets the user tell
		case slices.ContainsFunc(others, resemblesID):
			return nil, fmt.Errorf("%s: it is unclear which number is the id: add a header that names its column zoid", row.Place)
		default:
			begun = true
		}
		rows[i].Cells = []input.Cell{id, {}}
	}
	return rows, nil
}
