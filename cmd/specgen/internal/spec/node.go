package spec

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Node is a value in a spec that remembers where it was written. A nil Node is an absent value, and can be read.
type Node struct {
	File  string
	Line  int
	Place string // the dotted path within File

	kind     yaml.Kind
	tag      string
	value    string
	keys     []string // of a mapping, parallel to children
	children []*Node
}

// Get returns the value under a path of keys.
func (n *Node) Get(keys ...string) *Node {
	for _, key := range keys {
		if n == nil {
			return nil
		}
		i := slices.Index(n.keys, key)
		if i < 0 {
			return nil
		}
		n = n.children[i]
	}
	return n
}

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// At returns the value at a JSON pointer, such as "#/components/schemas/Money".
func (n *Node) At(pointer string) *Node {
	for _, key := range strings.Split(pointer, "/")[1:] {
		if i, err := strconv.Atoi(key); err == nil && i >= 0 && i < len(n.Items()) {
			n = n.Items()[i]
		} else {
			n = n.Get(pointerEscapes.Replace(key))
		}
	}
	return n
}

// Text returns a scalar as it was written.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	return n.value
}

// IsTrue reports whether n is the scalar true.
func (n *Node) IsTrue() bool { return n.Text() == "true" }

// Is reports whether n is written as a "string", an "integer", a "boolean" or "null".
func (n *Node) Is(kind string) bool { return n != nil && n.tag == tags[kind] }

var tags = map[string]string{"string": "!!str", "integer": "!!int", "boolean": "!!bool", "null": "!!null"}

// IsList reports whether n is a sequence.
func (n *Node) IsList() bool { return n != nil && n.kind == yaml.SequenceNode }

// Items returns the values of a sequence.
func (n *Node) Items() []*Node {
	if !n.IsList() {
		return nil
	}
	return n.children
}

// Texts returns the scalars of a sequence.
func (n *Node) Texts() []string {
	var texts []string
	for _, item := range n.Items() {
		texts = append(texts, item.Text())
	}
	return texts
}

// Entries yields a mapping in the order it was written.
func (n *Node) Entries() iter.Seq2[string, *Node] {
	return func(yield func(string, *Node) bool) {
		if n == nil {
			return
		}
		for i, key := range n.keys {
			if !yield(key, n.children[i]) {
				return
			}
		}
	}
}

// Set adds or replaces a key of a mapping.
func (n *Node) Set(key string, value *Node) {
	if i := slices.Index(n.keys, key); i >= 0 {
		n.children[i] = value
		return
	}
	n.keys, n.children = append(n.keys, key), append(n.children, value)
}

// Delete removes keys from a mapping.
func (n *Node) Delete(keys ...string) {
	for _, key := range keys {
		if n.Get(key) != nil {
			i := slices.Index(n.keys, key)
			n.keys, n.children = slices.Delete(n.keys, i, i+1), slices.Delete(n.children, i, i+1)
		}
	}
}

// Clone returns a deep copy.
func (n *Node) Clone() *Node {
	clone := *n
	clone.keys, clone.children = slices.Clone(n.keys), make([]*Node, len(n.children))
	for i, child := range n.children {
		clone.children[i] = child.Clone()
	}
	return &clone
}

// Mapping returns an empty mapping.
func Mapping() *Node { return &Node{kind: yaml.MappingNode} }

// List returns a sequence.
func List(items ...*Node) *Node { return &Node{kind: yaml.SequenceNode, children: items} }

// String returns a string scalar.
func String(s string) *Node { return &Node{kind: yaml.ScalarNode, tag: "!!str", value: s} }

// Bool returns a boolean scalar.
func Bool(b bool) *Node {
	return &Node{kind: yaml.ScalarNode, tag: "!!bool", value: strconv.FormatBool(b)}
}

// Int returns an integer scalar.
func Int(i int) *Node { return &Node{kind: yaml.ScalarNode, tag: "!!int", value: strconv.Itoa(i)} }

// Faultf returns a fault at n.
func (n *Node) Faultf(fix, problem string, args ...any) error {
	return fmt.Errorf("%s:%d: %s: %s\n\tfix: %s", n.File, n.Line, n.Place, fmt.Sprintf(problem, args...), fix)
}

func fromYAML(y *yaml.Node, file, place string, line int) (*Node, error) {
	n := &Node{File: file, Line: line, Place: strings.TrimPrefix(place, "."), kind: y.Kind, tag: y.ShortTag(), value: y.Value}
	if n.Place == "" {
		n.Place = "top level"
	}
	if y.Kind == yaml.AliasNode {
		return nil, n.Faultf("name it under components, and use $ref", "YAML aliases hide what is shared")
	}
	if n.tag == "!!timestamp" { // JSON has no such type
		n.tag = "!!str"
	}
	if n.tag == "!!bool" { // True and TRUE
		n.value = strings.ToLower(n.value)
	}
	for i := 0; i < len(y.Content); i++ {
		childPlace, childLine := fmt.Sprintf("%s[%d]", place, i), y.Content[i].Line
		if y.Kind == yaml.MappingNode {
			key := y.Content[i].Value
			if slices.Contains(n.keys, key) {
				return nil, n.Faultf(fmt.Sprintf("remove the one on line %d", childLine), "the key %q appears twice", key)
			}
			n.keys, childPlace = append(n.keys, key), place+"."+key
			i++
		}
		child, err := fromYAML(y.Content[i], file, childPlace, childLine)
		if err != nil {
			return nil, err
		}
		n.children = append(n.children, child)
	}
	return n, nil
}

// MarshalYAML writes n in block style, without comments.
func (n *Node) MarshalYAML() (any, error) { return n.toYAML(), nil }

func (n *Node) toYAML() *yaml.Node {
	y := &yaml.Node{Kind: n.kind, Tag: n.tag, Value: n.value}
	for i, child := range n.children {
		if n.kind == yaml.MappingNode {
			y.Content = append(y.Content, String(n.keys[i]).toYAML())
		}
		y.Content = append(y.Content, child.toYAML())
	}
	return y
}
