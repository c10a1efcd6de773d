package spec

import (
	"cmp"
	"slices"
	"strings"
)

// Resource is the operations of one tag, as the wrappers offer them.
type Resource struct {
	Tag     *Node  // its entry in the spec's tags, or nil
	Name    string // the field that holds it, such as Invoices
	Type    string // its Go type, such as CommerceInvoices
	Methods []Method
}

// Resources returns the resources in the order of their names, each with its methods in the order of the spec.
func (s *Spec) Resources() []Resource {
	var resources []Resource
	for _, op := range s.Operations() {
		name := op.Resource()
		i := slices.IndexFunc(resources, func(r Resource) bool { return r.Name == name })
		if i < 0 {
			tag := s.tag(name)
			i, resources = len(resources), append(resources, Resource{Tag: tag, Name: name, Type: cmp.Or(tag.Get("x-go-name").Text(), name)})
		}
		resources[i].Methods = append(resources[i].Methods, s.MethodsOf(op)...)
	}
	slices.SortFunc(resources, func(a, b Resource) int { return strings.Compare(a.Name, b.Name) })
	return resources
}

// Resource returns the name of the operation's resource, which is its first tag.
func (op Operation) Resource() string {
	if tags := op.Get("tags").Texts(); len(tags) > 0 {
		return GoName(tags[0])
	}
	return ""
}

func (s *Spec) tag(resource string) *Node {
	for _, tag := range s.Root.Get("tags").Items() {
		if GoName(tag.Get("name").Text()) == resource {
			return tag
		}
	}
	return nil
}
