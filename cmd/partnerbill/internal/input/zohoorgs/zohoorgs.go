// Package zohoorgs reads a list of Zoho organisations, however a spreadsheet has saved it.
package zohoorgs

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
	layout := input.Layout{
		Columns: []input.Column{
			{Name: "zoid", Holds: input.WholeNumbers},
			{Name: "name", Also: []string{"customer name", "company name", "org name", "organisation name", "organization name"}},
		},
		Required: [][]string{{"zoid"}}, Headless: idFirst(), AllowExtraCells: true,
	}
	var orgs []Org
	seen := map[int64]int{}
	err := files.Table(path, layout, func(row input.Row) error {
		zoid, name := row.Cell("zoid"), norm.NFC.String(strings.Join(strings.Fields(row.Cell("name").Text), " "))
		if zoid.Text == "" {
			row.Warn("skipped, as it has no zoid")
			return nil
		}
		id, err := idOf(zoid)
		if err != nil {
			return zoid.Refuse(err)
		}
		if i, repeated := seen[id]; repeated {
			orgs[i].Name = cmp.Or(orgs[i].Name, name)
			return nil
		}
		if looksRounded(id) {
			row.Warn("a spreadsheet may have rounded the id %s to 15 digits", zoid.Text)
		}
		seen[id], orgs = len(orgs), append(orgs, Org{id, name})
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(orgs) == 0 {
		return nil, fmt.Errorf("%s: no organisation found: give a column named zoid, or one id a line", input.Name(path))
	}
	return orgs, nil
}

// idFirst reads the rows of a list without a header, which have an id first and no name.
func idFirst() func([]input.Cell) ([]input.Cell, error) {
	begun := false
	return func(cells []input.Cell) ([]input.Cell, error) {
		switch id, others := cells[0], cells[1:]; {
		case !begun && !resemblesID(id) && !slices.ContainsFunc(others, isLongID):
			return nil, nil // a title, or a damaged id: the warning lets the user tell
		case slices.ContainsFunc(others, resemblesID):
			return nil, errors.New("it is unclear which number is the id")
		}
		begun = true
		return cells[:1], nil
	}
}
