package proof

import (
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// A spec names a field of a reply by a dotted path, which may end in a * for any ending.

// Field returns the JSON at a path, or "".
func Field(json, path string) string {
	pattern, rest, nested := strings.Cut(path, ".")
	for name, value := range decode.Children(strings.TrimPrefix(json, "\uFEFF")) {
		switch {
		case !isNamed(name, pattern):
		case nested:
			return Field(value, rest)
		default:
			return value
		}
	}
	return ""
}

// isAt reports whether m is at a dotted path.
func isAt(m decode.Member, path string) bool {
	if m.Parent != "" {
		if !isWithin(path, m.Parent) {
			return false
		}
		path = path[len(m.Parent)+1:]
	}
	return isNamed(m.Name, path)
}

func isNamed(name, pattern string) bool {
	last := len(pattern) - 1
	return last >= 0 && (name == pattern || pattern[last] == '*' && strings.HasPrefix(name, pattern[:last]))
}

func isWithin(path, parent string) bool {
	return parent != "" && len(path) > len(parent) && path[len(parent)] == '.' && path[:len(parent)] == parent
}
