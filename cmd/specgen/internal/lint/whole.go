package lint

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// whole refuses an x-whole whose passes the vendor would ignore or refuse, since either would hide records.
func (l *linter) whole(op spec.Operation) {
	whole := op.Get("x-whole")
	if whole == nil {
		return
	}
	if op.Get("x-paging") == nil {
		l.fault(whole, "add x-paging, or remove x-whole", "only a list with pages can be read in passes")
		return
	}
	l.keys(whole, "description", "key", "within", "filters", "windows")
	if strings.TrimSpace(whole.Get("description").Text()) == "" {
		l.fault(whole, "say what the passes add, and what the vendor cannot list at all", "there is no description")
	}
	filters, windows := whole.Get("filters").Items(), whole.Get("windows")
	if len(filters) == 0 && windows == nil {
		l.fault(whole, "add filters or windows", "nothing is widened")
	}
	repeats := windows != nil
	for _, filter := range filters {
		l.keys(filter, "passes", "switch")
		passes := filter.Get("passes").Items()
		if len(passes) == 0 {
			l.fault(filter, "list them, as in passes: [{ status: open }, { status: closed }]", "the filter has no passes")
		}
		for _, values := range passes {
			l.queryValues(op, values)
		}
		l.queryValues(op, filter.Get("switch"))
		repeats = repeats || len(passes) > 1
	}
	l.wholeKey(op, repeats)
	if windows != nil {
		l.windows(op, windows)
	}
}

func (l *linter) wholeKey(op spec.Operation, needed bool) {
	key := op.Get("x-whole", "key").Items()
	if needed && len(key) == 0 {
		l.fault(op.Get("x-whole"), "name the items' id, as in key: [number]", "nothing tells whether two passes show the same item")
	}
	_, reply := l.ReplySchema(op)
	item := l.Keyword(l.FieldAt(reply, op.Get("x-paging", "items").Text()), "items")
	if within := op.Get("x-whole", "within"); within != nil {
		key = append(slices.Clip(key), within)
	}
	for _, name := range key {
		if field := l.FieldAt(item, name.Text()); l.Type(field) != "string" || l.Keyword(field, "format") != nil {
			l.fault(name, "name a field of the items that is plain text", "the items have no such field %s", name.Text())
		}
	}
}

func (l *linter) windows(op spec.Operation, windows *spec.Node) {
	const shortest = 2 // windows overlap, and must still advance
	l.keys(windows, "from", "to", "days", "undated")
	for _, key := range []string{"from", "to"} {
		if l.Keyword(querySchema(op, windows.Get(key).Text()), "format").Text() != "date" {
			l.fault(windows, "set "+key+" to a query parameter that has format date", "%s names no such parameter", key)
		}
	}
	if days, err := strconv.Atoi(windows.Get("days").Text()); err != nil || days < shortest {
		l.fault(windows, "set days to the most that the two dates may lie apart", "days is no length of a window")
	}
	l.queryValues(op, windows.Get("undated"))
}

// queryValues checks a mapping from query parameters to values.
func (l *linter) queryValues(op spec.Operation, values *spec.Node) {
	if values.Text() != "" || values.IsList() {
		l.fault(values, "write parameters with their values, as in { status: open }", "this sets no parameter")
	}
	for name, value := range values.Entries() {
		if schema := querySchema(op, name); schema == nil || name == op.Get("x-paging", "parameter").Text() {
			l.fault(value, "name one of the operation's filters", "%s is no query parameter that a pass can set", name)
		} else if !l.takes(schema, value) {
			l.fault(value, "give one value that the parameter's schema allows", "%s does not take %q", name, value.Text())
		}
	}
}

func (l *linter) takes(schema, value *spec.Node) bool {
	if items := l.Keyword(schema, "items"); items != nil {
		schema = items
	}
	if enum := l.Keyword(schema, "enum"); enum != nil {
		return slices.Contains(enum.Texts(), value.Text())
	}
	if l.Keyword(schema, "format").Text() == "date" {
		_, err := time.Parse(time.DateOnly, value.Text())
		return err == nil
	}
	return value.Is(l.Type(schema))
}

func querySchema(op spec.Operation, name string) *spec.Node {
	if parameter := op.Parameter(name); parameter.Get("in").Text() == "query" {
		return parameter.Get("schema")
	}
	return nil
}
