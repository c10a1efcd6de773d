package lint

import (
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var (
	targetForm = regexp.MustCompile(`^/[^{}]*\{([\w.]+)\}[^{}]*$`)
	anyTarget  = regexp.MustCompile(`^/[^{}]*/\*$`)
)

// targets refuses a target that no request could fill in, since a write to it would then go unseen.
func (l *linter) targets(op spec.Operation) {
	const fix = `write x-targets: ["/accounts/{accountId}"] on a write, with one path parameter or dotted field of the body`
	targets := op.Get("x-targets")
	if targets != nil && (!targets.IsList() || op.Get("x-effect").Text() != "write") {
		l.fault(targets, fix, "x-targets is no list, or the operation only reads")
	}
	for _, target := range targets.Items() {
		parts := targetForm.FindStringSubmatch(target.Text())
		if anyTarget.MatchString(target.Text()) {
			continue
		}
		if parts == nil || !strings.Contains(op.Path, "{"+parts[1]+"}") && !l.sends(op, parts[1]) {
			l.fault(target, fix, "the request cannot fill in %s", target.Text())
		}
	}
}

// sends reports whether the request's body has a dotted field, which may lie in lists.
func (l *linter) sends(op spec.Operation, dotted string) bool {
	schema := l.RequestSchema(op)
	for name := range strings.SplitSeq(dotted, ".") {
		if l.Type(schema) == "array" {
			schema = l.Keyword(schema, "items")
		}
		schema = l.Field(schema, name)
	}
	return schema != nil
}
