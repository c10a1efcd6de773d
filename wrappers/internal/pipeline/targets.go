package pipeline

import (
	"net/url"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// AnyTarget stands in a target for a value that the request does not give.
const AnyTarget = "*"

// targets returns the ids of what a write changes. It goes by the route, so that it also serves a call of Do.
// For a record of which only the path is known, the method is "" and the content nil.
func (client *Client) targets(method, path string, content []byte) (ids []string) {
	for _, op := range client.vendor.Operations {
		if op.Targets == nil || method != "" && method != op.Method {
			continue
		}
		parameters, matches := matchRoute(op.Path, path)
		if !matches {
			continue
		}
		for _, target := range op.Targets {
			before, rest, hasPlaceholder := strings.Cut(target, "{")
			if !hasPlaceholder {
				ids = append(ids, client.targetIDs(target)...)
				continue
			}
			name, after, _ := strings.Cut(rest, "}")
			values := []string{AnyTarget}
			if value, inPath := parameters[name]; inPath {
				values = []string{value}
			} else if content != nil {
				values = valuesAt(string(content), name)
			}
			for _, value := range values {
				ids = append(ids, client.targetIDs(before+value+after)...)
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// targetIDs leave the account out: a vendor's ids are its own, so two names for one account must still meet.
func (client *Client) targetIDs(targets ...string) (ids []string) {
	for _, target := range targets {
		if plain, err := url.PathUnescape(target); err == nil {
			target = plain
		}
		ids = append(ids, auth.Key(client.vendor.Name, "history", strings.ToLower(strings.ReplaceAll(target, " ", ""))))
	}
	return ids
}

func matchRoute(template, path string) (parameters map[string]string, matches bool) {
	wanted, given := strings.Split(template, "/"), strings.Split(strings.TrimSuffix(path, "/"), "/")
	parameters = map[string]string{}
	matches = slices.EqualFunc(wanted, given, func(segment, value string) bool {
		if name, isParameter := strings.CutPrefix(segment, "{"); isParameter {
			parameters[strings.TrimSuffix(name, "}")] = value
			return true
		}
		return segment == value
	})
	return parameters, matches
}

// valuesAt returns the value of a dotted field in each item of the lists on its way. It is [AnyTarget] where only the last
// name is missing.
func valuesAt(json, dotted string) (values []string) {
	if strings.HasPrefix(json, "[") {
		for _, item := range decode.Children(json) {
			values = append(values, valuesAt(item, dotted)...)
		}
		return values
	}
	name, rest, nested := strings.Cut(dotted, ".")
	for member, value := range decode.Children(json) {
		switch {
		case member != name:
		case nested:
			values = append(values, valuesAt(value, rest)...)
		case decode.Scalar(value) != "":
			values = append(values, url.PathEscape(decode.Scalar(value)))
		}
	}
	if values == nil && !nested && strings.HasPrefix(json, "{") {
		return []string{AnyTarget}
	}
	return values
}
