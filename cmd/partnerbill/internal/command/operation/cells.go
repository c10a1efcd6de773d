package operation

import (
	"bytes"
	"iter"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// lenient takes what the library's own decoder does.
var lenient = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))

// plainValues yields an item's values that are not empty, and those of the objects in it under names such as "owner.name".
func plainValues(item []byte) iter.Seq2[string, string] {
	return func(yield func(name, text string) bool) {
		for _, m := range membersOf(item) {
			values := []member{m}
			if m.value.Kind() == '{' {
				for _, inner := range membersOf(m.value) {
					values = append(values, member{m.name + "." + inner.name, inner.value})
				}
			}
			for _, v := range values {
				if text := plainText(v.value); text != "" && !yield(v.name, text) {
					return
				}
			}
		}
	}
}

// plainText is [scalar], and also joins a list of such values, as the customers of a billing document are.
func plainText(value jsontext.Value) string {
	var items []jsontext.Value
	if value.Kind() != '[' || json.Unmarshal(value, &items, lenient) != nil {
		return scalar(value)
	}
	var texts []string
	for _, item := range items {
		if text := scalar(item); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, ", ")
}

type member struct {
	name  string
	value jsontext.Value
}

// membersOf returns an object's members in their order. The vendors may wrap an object in a list of one.
func membersOf(object jsontext.Value) (members []member) {
	decoder := jsontext.NewDecoder(bytes.NewReader(bytes.TrimLeft(object, "[ \t\r\n")), lenient)
	if open, err := decoder.ReadToken(); err != nil || open.Kind() != '{' {
		return nil
	}
	for decoder.PeekKind() == '"' {
		token, _ := decoder.ReadToken() // an error shows again at the value
		name := token.String()
		value, err := decoder.ReadValue()
		if err != nil {
			break
		}
		members = append(members, member{name, value.Clone()})
	}
	return members
}

// scalar returns text without its quotation marks, a number's digits, or a truth value. It returns "" for any other.
func scalar(value jsontext.Value) (text string) {
	switch value.Kind() { //nolint:exhaustive // the others are no scalars
	case '"':
		if json.Unmarshal(value, &text, lenient) == nil {
			return text
		}
	case '0', 't', 'f':
		return string(value)
	}
	return ""
}
