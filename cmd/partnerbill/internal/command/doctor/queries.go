package doctor

import (
	"maps"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// query is the parameters of a list, by their wire names.
type query map[string]string

// firstPage asks for a short page. Every list takes 20.
func firstPage(op *wire.Operation, takesPageSize bool) query {
	switch {
	case op.Paging != nil && op.Paging.Size != "":
		return query{op.Paging.Size: "20"}
	case takesPageSize:
		return query{"page_size": "20"}
	}
	return query{}
}

// wider returns the queries for a page that the list's default filters hide less of: what all passes of its x-whole agree on, and
// the longest window that ends today. The second query, if there is one, is for a vendor that refuses a filter's switch.
func wider(op *wire.Operation, today time.Time) []query {
	if op.Paging == nil || op.Paging.Whole == nil {
		return nil
	}
	plain, switches := query{}, query{}
	for _, filter := range op.Paging.Whole.Filters {
		common := maps.Clone(filter.Passes[0])
		for _, pass := range filter.Passes {
			maps.DeleteFunc(common, func(name, value string) bool { return pass[name] != value })
		}
		maps.Copy(plain, common)
		maps.Copy(switches, filter.Switch)
	}
	if w := op.Paging.Whole.Windows; w != nil {
		plain[w.From], plain[w.To] = today.AddDate(0, 0, -w.Days).Format(time.DateOnly), today.Format(time.DateOnly)
		maps.Copy(plain, w.Undated)
	}
	if len(switches) == 0 {
		return []query{plain}
	}
	maps.Copy(switches, plain)
	return []query{switches, plain}
}
