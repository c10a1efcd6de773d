package seedfile

import (
	"errors"
	"fmt"
	"strings"
)

// mistakeError is a wrong value, and where it is.
type mistakeError struct {
	line  int    // 0 if it did not come from a text
	path  string // such as "customers[2].plans[0].bought"
	cause string
}

func (m *mistakeError) Error() string {
	text := strings.TrimPrefix(m.path+": "+m.cause, ": ")
	if m.line > 0 {
		return fmt.Sprintf("line %d: %s", m.line, text)
	}
	return text
}

// Refuse returns a mistake in a field if wrong is true, and otherwise nil. An empty field stands for the value itself.
func Refuse(wrong bool, field, format string, args ...any) error {
	if !wrong {
		return nil
	}
	return &mistakeError{path: field, cause: fmt.Sprintf(format, args...)}
}

// In places a mistake inside a field. It returns nil for nil.
func In(field string, err error) error {
	if m, ok := errors.AsType[*mistakeError](err); ok {
		m.path = join(field, m.path)
	}
	return err
}

// Each returns the first mistake among the items of a field.
func Each[T any](field string, items []T, check func(T) error) error {
	for i, item := range items {
		if err := check(item); err != nil {
			return In(fmt.Sprintf("%s[%d]", field, i), err)
		}
	}
	return nil
}

func join(outer, inner string) string {
	if outer == "" || inner == "" || inner[0] == '[' {
		return outer + inner
	}
	return outer + "." + inner
}
