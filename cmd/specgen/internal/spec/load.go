// Package spec reads the files of one API into a single document whose parts remember their file and line.
package spec

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"
)

const rootFile = "openapi.yaml"

// Spec is one API, bundled: every $ref points into its own components. kin-openapi validates less across files.
type Spec struct {
	Name string // the folder under specs/
	Root *Node
}

// Load bundles specs/<name> of the project in fsys.
func Load(fsys fs.FS, name string) (*Spec, error) {
	dir := path.Join("specs", name)
	paths, err := fs.Glob(fsys, dir+"/*.yaml")
	if err != nil {
		return nil, fmt.Errorf("listing %s: %w", dir, err)
	}
	b := bundler{files: map[string]*Node{}, used: map[*Node]bool{}}
	for _, file := range paths {
		if b.files[path.Base(file)], err = parse(fsys, file); err != nil {
			return nil, err
		}
		b.names = append(b.names, path.Base(file))
	}
	root := b.files[rootFile]
	if root == nil {
		return nil, fmt.Errorf("%s/%s does not exist\n\tfix: run specgen in the project's root", dir, rootFile)
	}
	b.bundle(root)
	return &Spec{Name: name, Root: root}, errors.Join(b.faults...)
}

func parse(fsys fs.FS, file string) (*Node, error) {
	data, err := fs.ReadFile(fsys, file)
	if err != nil {
		return nil, fmt.Errorf("reading a spec: %w", err)
	}
	var doc yaml.Node
	if err := yaml.Unmarshal(data, &doc); err != nil {
		return nil, fmt.Errorf("%s: %w\n\tfix: mend the YAML; text with a colon, or a comma inside braces, needs quotes", file, err)
	}
	if len(doc.Content) == 0 || doc.Content[0].Kind != yaml.MappingNode {
		return nil, fmt.Errorf("%s:1: the file holds no mapping\n\tfix: give it paths or components, or delete it", file)
	}
	return fromYAML(doc.Content[0], file, "", 1)
}

type bundler struct {
	names  []string
	files  map[string]*Node
	used   map[*Node]bool
	faults []error
}

func (b *bundler) bundle(root *Node) {
	for route, item := range root.Get("paths").Entries() {
		if ref := item.Get("$ref"); ref != nil {
			item = cmp.Or(b.pathItem(ref), Mapping())
			root.Get("paths").Set(route, item)
		}
		b.used[item] = true
	}
	components := Mapping()
	for _, name := range b.names {
		for route, item := range b.files[name].Get("paths").Entries() {
			if !b.used[item] {
				fix := fmt.Sprintf("add it to paths in %s, with $ref: %s#/paths/%s", rootFile, name, strings.ReplaceAll(route, "/", "~1"))
				b.faults = append(b.faults, item.Faultf(fix, "nothing refers to this path"))
			}
		}
		b.collect(components, b.files[name].Get("components"))
	}
	b.localize(root.Get("paths"))
	b.localize(components)
	root.Set("components", components)
}

func (b *bundler) pathItem(ref *Node) *Node {
	if !strings.Contains(ref.value, "#/paths/") {
		b.faults = append(b.faults, ref.Faultf("write it as in orders.yaml#/paths/~1orders", "$ref must point to a path"))
		return nil
	}
	return b.target(ref)
}

func (b *bundler) collect(all, components *Node) {
	for kind, group := range components.Entries() {
		if all.Get(kind) == nil {
			all.Set(kind, Mapping())
		}
		for name, component := range group.Entries() {
			if first := all.Get(kind, name); first != nil {
				b.faults = append(b.faults, component.Faultf("share one of them, or rename it",
					"the name is taken by %s:%d", first.File, first.Line))
			}
			all.Get(kind).Set(name, component)
		}
	}
}

// localize drops the file from every $ref below n.
func (b *bundler) localize(n *Node) {
	if n == nil {
		return
	}
	if ref := n.Get("$ref"); ref != nil && b.target(ref) != nil {
		_, pointer, _ := strings.Cut(ref.value, "#")
		ref.value = "#" + pointer
		if !strings.HasPrefix(pointer, "/components/") || strings.Count(pointer, "/") != 3 {
			b.faults = append(b.faults, ref.Faultf("name the target under components", "$ref must point to a component"))
		}
	}
	for _, child := range n.children {
		b.localize(child)
	}
}

func (b *bundler) target(ref *Node) *Node {
	file, pointer, _ := strings.Cut(ref.value, "#")
	if file == "" {
		file = ref.File
	} else if path.Dir(file) != "." {
		b.faults = append(b.faults, ref.Faultf("move the target into this folder", "%s is outside this API's folder", file))
		return nil
	}
	target := b.files[path.Base(file)].At(pointer)
	if target == nil {
		b.faults = append(b.faults, ref.Faultf("check the file and the spelling", "%s does not exist", ref.value))
	}
	return target
}

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// At returns the value at a JSON pointer made of mapping keys, such as "#/components/schemas/Money".
func (n *Node) At(pointer string) *Node {
	for _, key := range strings.Split(pointer, "/")[1:] {
		n = n.Get(pointerEscapes.Replace(key))
	}
	return n
}

// YAML returns the bundle as one file.
func (s *Spec) YAML() ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(s.Root), encoder.Close()); err != nil {
		return nil, fmt.Errorf("bundling %s: %w", s.Name, err)
	}
	return out.Bytes(), nil
}

// OpenAPI returns the bundle as kin-openapi reads it.
func (s *Spec) OpenAPI() (*openapi3.T, error) {
	data, err := s.YAML()
	if err != nil {
		return nil, err
	}
	doc, err := openapi3.NewLoader().LoadFromData(data)
	if err != nil {
		return nil, s.Root.Faultf("give the keyword the kind of value that OpenAPI 3.1 asks for", "%v", err)
	}
	return doc, nil
}
