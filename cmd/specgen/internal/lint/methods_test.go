package lint_test

import "testing"

func TestOperationThatWouldGiveABadMethodIsRefused(t *testing.T) {
	const tag = "tags: [Orders] # of the read"
	method := func(settings string) string { return tag + "\n      x-method: " + settings }
	rules{
		"no tag":              {tag, "", "orders.yaml:46", "get", "exactly one tag"},
		"a name twice":        {tag, method("{ name: All }"), "orders.yaml:46", "get", "All is taken"},
		"a bare name":         {tag, method("Find"), "orders.yaml:65", "x-method", "describes no method"},
		"a misspelt key":      {tag, method("{ nmae: Find }"), "orders.yaml:65", "nmae", "means nothing here"},
		"another's comment":   {tag, method("{ comment: Find finds it. }"), "orders.yaml:65", "comment", `named "Get"`},
		"an unknown argument": {tag, method("{ arguments: { id: number } }"), "orders.yaml:65", "arguments.id", "means nothing here"},
		"a reserved argument": {tag, method("{ arguments: { orderId: opts } }"), "orders.yaml:46", "get", `cannot be named "opts"`},
		"a file from JSON":    {tag, method("{ returns: file }"), "orders.yaml:65", "returns", "cannot return"},
		"an optional set":     {tag, method("{ sets: { X-Owner: me } }"), "orders.yaml:65", "X-Owner", "cannot set"},
		"a number as option":  {"name: page_num,", "name: page_num, x-call-option: true,", "orders.yaml:12", "parameters[0]", "only plain text"},
	}.run(t)
}
