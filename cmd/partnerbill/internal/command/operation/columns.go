package operation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// row is an item's plain values by their names.
type row map[string]string

// printTable shows the items' plain values, as many as fit. The first column is that of key, or else one that looks like an id.
func printTable(cmd *cobra.Command, items [][]byte, key []string) error {
	var (
		rows  []row
		names []string
	)
	for _, item := range items {
		r := row{}
		for _, m := range membersOf(item) {
			if text, _ := scalar(m.value); text != "" {
				if r[m.name] = text; !slices.Contains(names, m.name) {
					names = append(names, m.name)
				}
			}
		}
		rows = append(rows, r)
	}
	if len(names) == 0 {
		rows = nil
	}
	var view []render.ViewColumn[row]
	for i, name := range byWorth(names, key) {
		view = append(view, render.ViewColumn[row]{
			Title: terminal.Line(strings.ToUpper(strings.ReplaceAll(name, "_", " "))), Spare: i, Name: i > 0 && isName(name),
			Cell: func(r row) string { return r[name] },
		})
	}
	return render.Output{Stream: terminal.For(cmd.OutOrStdout()), Format: render.Table}.Print(render.Document{
		Sheets:  []render.Sheet{render.NewSheet("records", rows, nil, view...)},
		Summary: []string{records(len(items)) + ". --format json shows every field."},
	})
}

// byWorth puts the id first, and then what people look for: a status, a name, an amount. A table drops columns from its end.
func byWorth(names, key []string) (sorted []string) {
	take := func(wanted func(name string) bool) bool {
		i := slices.IndexFunc(names, func(name string) bool { return !slices.Contains(sorted, name) && wanted(strings.ToLower(name)) })
		if i >= 0 {
			sorted = append(sorted, names[i])
		}
		return i >= 0
	}
	endsIn := func(endings ...string) func(string) bool {
		return func(name string) bool {
			return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, strings.ToLower(ending)) })
		}
	}
	_ = slices.ContainsFunc(key, func(field string) bool { return take(endsIn(field)) }) || take(endsIn("id", "number"))
	_ = take(endsIn("customer_account_name", "customer_name")) || take(isName)
	take(endsIn("status"))
	if take(endsIn("amount")) {
		take(endsIn("currency"))
	}
	for take(func(string) bool { return true }) { //nolint:revive // take does the work
	}
	return sorted
}

// isName reports whether a column holds words, which may be cut short. An id or a figure never is.
func isName(name string) bool {
	name = strings.ToLower(name)
	return cmp.Or(strings.HasSuffix(name, "name"), strings.HasSuffix(name, "description"))
}
