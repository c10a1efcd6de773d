package doctor

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
)

const (
	// maxTries is how many records one read is tried on. The first may be a free account, or a quote without files.
	maxTries = 3
	// maxItems is how far down a list an id is looked for.
	maxItems = 100
)

// source is a way to get a read's arguments: an OpenAPI link from an earlier read, or constants if from is nil.
type source struct {
	from      *wire.Operation
	arguments arguments
}

// exchange is a read that was answered.
type exchange struct {
	arguments arguments
	reply     any // decoded JSON of any shape
}

// expression is a link's runtime expression, as a string in JSON.
var expression = regexp.MustCompile(`"\$(response\.body#/|request\.path\.)([^"]*)"`)

// fill returns the arguments that the link gives. The first 0 of a pointer stands for the given item of that list.
func (s source) fill(earlier exchange, item int) (filled arguments, ok bool) {
	ok = true
	text := expression.ReplaceAllStringFunc(string(s.arguments), func(quoted string) string {
		match, document := expression.FindStringSubmatch(quoted), earlier.reply
		if match[1] == "request.path." {
			document = decode([]byte(earlier.arguments))
		}
		id := idText(valueAt(document, strings.Split(match[2], "/"), item))
		ok = ok && id != ""
		return quote(id)
	})
	return arguments(text), ok
}

// valueAt follows steps, of which "0" enters a list. Like the clients, it takes a lone object for a list of one.
func valueAt(value any, steps []string, item int) any {
	for _, step := range steps {
		if step != "0" {
			object, _ := value.(map[string]any)
			value = object[step]
			continue
		}
		list, isList := value.([]any)
		if !isList {
			list = []any{value}
		}
		if item >= len(list) {
			return nil
		}
		value, item = list[item], 0
	}
	return value
}

func idText(value any) string {
	if number, ok := value.(json.Number); ok {
		return number.String()
	}
	text, _ := value.(string)
	return text
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) //nolint:errchkjson // text always encodes
	return string(quoted)
}

// candidates returns up to limit different arguments for r. An id that the user has given comes before any link.
func (e *exam) candidates(r read, limit int) []arguments {
	if len(r.needs) == 1 && e.given[r.needs[0]] != "" {
		return []arguments{arguments("{" + quote(r.needs[0]) + ": " + quote(e.given[r.needs[0]]) + "}")}
	}
	var found []arguments
	for item := range maxItems {
		for _, s := range r.sources {
			if args, ok := s.fill(e.answers[s.from], item); ok && len(found) < limit && !slices.Contains(found, args) {
				found = append(found, args)
			}
		}
	}
	return found
}

// isEmptyList reports whether op is a list, and its reply has no item.
func isEmptyList(op *wire.Operation, reply any) bool {
	var path string
	switch {
	case op.Paging != nil:
		path = op.Paging.Items
	case op.Proof.List != "" && len(op.Proof.Fields) == 0:
		path = op.Proof.List
	default:
		return false
	}
	steps := strings.FieldsFunc(path, func(r rune) bool { return r == '.' })
	return valueAt(reply, append(steps, "0"), 0) == nil
}
