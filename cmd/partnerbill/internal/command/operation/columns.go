package operation

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// row is an item's plain values by their names.
type row map[string]string

// printTable shows the items' plain values, as many as fit. The first column is that of key, or else one that looks like an id.
func printTable(cmd *cobra.Command, items []json.RawMessage, key []string) error {
	var (
		rows  []row
		names []string
	)
	for _, item := range items {
		r := row{}
		for name, text := range plainValues(item) {
			if r[name] = text; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		rows = append(rows, r)
	}
	if len(names) == 0 {
		rows = nil
	}
	var view []output.ViewColumn[row]
	for i, name := range byWorth(names, key) {
		view = append(view, output.ViewColumn[row]{
			Title: title(name), Spare: i, Name: i > 0 && isName(name),
			Cell: func(r row) string { return r[name] },
		})
	}
	return output.Printer{Stream: terminal.For(cmd.OutOrStdout()), Format: output.Table}.Print(output.Document{
		Sheets:  []output.Sheet{output.NewSheet("records", rows, nil, view...)},
		Summary: []string{records(len(items)) + ". --format json shows every field."},
	})
}

// title is a column's name in capitals. It leaves out words that the values make plain, to leave room for more columns.
func title(name string) string {
	name = strings.NewReplacer(".account_name", "", "end_customer_account_name", "customer", "net_amount.currency", "currency", ".amount", "",
		"document_number", "document", "document_type", "type").Replace(name)
	if strings.HasSuffix(name, "_status") {
		name = "status"
	}
	return terminal.Line(strings.ToUpper(strings.NewReplacer("_", " ", ".", " ").Replace(name)))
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
	_ = take(endsIn("customer_account_name", "customer_name", "subscription_owner.account_name")) || take(isName)
	take(endsIn("document_type")) // without it, a credit looks like a charge
	take(endsIn("status"))
	if take(endsIn("net_amount", "net_amount.amount")) || take(endsIn("amount")) {
		amount := strings.TrimSuffix(sorted[len(sorted)-1], ".amount")
		_ = take(endsIn(amount+".currency")) || take(endsIn("currency"))
	}
	for take(func(string) bool { return true }) { // takes the rest
	}
	return sorted
}

// isName reports whether a column holds words, which may be cut short. An id or a figure never is.
func isName(name string) bool {
	name = strings.ToLower(name)
	return strings.HasSuffix(name, "name") || strings.HasSuffix(name, "description")
}
