package spec

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// sections hold path items: those that we call, and those that the vendor calls.
var sections = []string{"paths", "webhooks"}

// bundler gathers the files of an API into its root file.
type bundler struct {
	names  []string
	files  map[string]*Node
	used   map[*Node]bool
	faults []error
}

func (b *bundler) bundle(root *Node) {
	for _, section := range sections {
		for route, item := range root.Get(section).Entries() {
			if ref := item.Get("$ref"); ref != nil {
				b.alone(item)
				item = cmp.Or(b.pathItem(pathPointer(section, route), ref), Mapping())
				root.Get(section).Set(route, item)
			}
			b.used[item] = true
		}
	}
	components := Mapping()
	for _, name := range b.names {
		if name != rootFile {
			b.resource(name)
		}
		b.collect(components, b.files[name].Get("components"))
	}
	for _, section := range sections {
		b.localize(root.Get(section))
	}
	b.localize(components)
	root.Set("components", components)
}

func (b *bundler) fault(at *Node, fix, problem string, args ...any) {
	b.faults = append(b.faults, at.Faultf(fix, problem, args...))
}

// resource refuses what a file holds that would not reach the bundle.
func (b *bundler) resource(name string) {
	for key, value := range b.files[name].Entries() {
		if !slices.Contains(sections, key) && key != "components" {
			b.fault(value, "use paths, webhooks or components; all else belongs in "+rootFile, "%s means nothing here", key)
		}
	}
	for _, section := range sections {
		for route, item := range b.files[name].Get(section).Entries() {
			if !b.used[item] {
				fix := fmt.Sprintf("add it to %s in %s, with $ref: %s#%s", section, rootFile, name, pathPointer(section, route))
				b.fault(item, fix, "nothing refers to this %s", strings.TrimSuffix(section, "s"))
			}
		}
	}
}

// alone refuses the keys beside a path's $ref.
func (b *bundler) alone(item *Node) {
	for key, value := range item.Entries() {
		if key != "$ref" {
			b.fault(value, "move it to the path that $ref points to", "%s means nothing beside $ref", key)
		}
	}
}

func pathPointer(section, route string) string {
	return "/" + section + "/" + strings.NewReplacer("~", "~0", "/", "~1").Replace(route)
}

func (b *bundler) pathItem(pointer string, ref *Node) *Node {
	if !strings.HasSuffix(ref.value, "#"+pointer) {
		b.fault(ref, "spell the path alike in both files, and end the $ref with #"+pointer, "$ref must point to a path, and to the same one")
		return nil
	}
	return b.target(ref)
}

func (b *bundler) collect(all, components *Node) {
	for kind, group := range components.Entries() {
		if all.Get(kind) == nil {
			all.Set(kind, &Node{File: group.File, Line: group.Line, Place: group.Place, kind: yaml.MappingNode})
		}
		for name, component := range group.Entries() {
			if first := all.Get(kind, name); first != nil {
				b.fault(component, "share one of them, or rename it", "the name is taken by %s:%d", first.File, first.Line)
			}
			if component.Get("$ref") != nil {
				b.fault(component, "refer to its target instead; to add fields to an object, use allOf", "a component cannot be a second name for another")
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
			b.fault(ref, "name the target under components", "$ref must point to a component")
		}
	}
	for _, child := range n.children {
		b.localize(child)
	}
}

func (b *bundler) target(ref *Node) *Node {
	file, pointer, _ := strings.Cut(ref.value, "#")
	if ref.value == "" {
		b.fault(ref, "quote it: YAML takes a # after a space for a comment", "$ref is empty")
		return nil
	}
	if file == "" {
		file = ref.File
	} else if path.Dir(file) != "." {
		b.fault(ref, "move the target into this folder", "%s is outside this API's folder", file)
		return nil
	}
	target := b.files[path.Base(file)].At(pointer)
	if target == nil {
		b.fault(ref, "check the file and the spelling", "%s does not exist", ref.value)
	}
	return target
}
