package lint_test

import "testing"

func TestWholeListThatWouldHideRecordsIsRefused(t *testing.T) {
	const list, at = "x-effect: read # a list", "orders.yaml:8"
	with := func(whole string) string {
		return "x-effect: read\n      x-whole: { description: All., " + whole + " }"
	}
	rules{
		"no passes":                {list, with("filters: [{}]"), at, "filters[0]", "has no passes"},
		"nothing to widen":         {list, with("filters: []"), at, "x-whole", "nothing is widened"},
		"a misspelt key":           {list, with("filter: []"), at, "x-whole.filter", "means nothing here"},
		"an unknown parameter":     {list, with("filters: [{ passes: [{ state: open }] }]"), at, "state", "no query parameter"},
		"the paging parameter":     {list, with("filters: [{ passes: [{ page_num: 2 }] }]"), at, "page_num", "no query parameter"},
		"an unknown value":         {list, with("filters: [{ passes: [{ status: opne }] }]"), at, "status", "does not take"},
		"a bare value":             {list, with("filters: [{ passes: [open] }]"), at, "passes[0]", "sets no parameter"},
		"an unknown switch":        {list, with("filters: [{ passes: [{}], switch: { mode: all } }]"), at, "mode", "no query parameter"},
		"passes without a key":     {list, with("filters: [{ passes: [{}, {}] }]"), at, "x-whole", "the same item"},
		"a kind that is no field":  {list, with("within: kind, filters: [{ passes: [{}] }]"), at, "within", "no such field"},
		"a key that is a number":   {list, with("key: [id], filters: [{ passes: [{}] }]"), at, "key[0]", "no such field"},
		"windows without dates":    {list, with("windows: { from: status, to: status, days: 30 }"), at, "windows", "from names no such"},
		"windows that stand still": {list, with("windows: { days: 1 }"), at, "windows", "no length of a window"},
		"a write":                  {"x-effect: write", "x-effect: write\n      x-whole: {}", "orders.yaml:28", "x-whole", "only a list"},
	}.run(t)
}
