package generate

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// Wrapper is a vendor's package under wrappers/.
type Wrapper struct {
	Package string
	// Calls ends the sentence "Client calls …".
	Calls string
}

// client is what the templates see of a wrapper.
type client struct {
	Wrapper

	APIs []API
}

// resource is what the templates see of a resource.
type resource struct {
	spec.Resource

	API API
}

// wrappers writes each vendor's client, and a file for each resource.
func (o *output) wrappers(apis []API) {
	var clients []client
	for _, api := range apis {
		i := slices.IndexFunc(clients, func(c client) bool { return c.Wrapper == api.Wrapper })
		if i < 0 {
			i, clients = len(clients), append(clients, client{Wrapper: api.Wrapper})
		}
		clients[i].APIs = append(clients[i].APIs, api)
	}
	for _, c := range clients {
		dir := path.Join("wrappers", c.Package)
		o.add(dir + "/client.gen.go")(renderGo("wrapper.go", c))
		for _, api := range c.APIs {
			for _, r := range api.Spec.Resources() {
				file := dir + "/" + strings.ToLower(r.Type) + ".gen.go"
				if o.files[file] != nil {
					o.add(file)(nil, r.Methods[0].Op.Faultf("give the tag an x-go-name", "package %s has the type %s already", c.Package, r.Type))
					continue
				}
				o.add(file)(renderGo("resource.go", resource{r, api}))
			}
		}
	}
}

// Takers returns the operations that take each call option, as Go expressions.
func (c client) Takers() map[string][]string {
	takers := map[string][]string{}
	for _, api := range c.APIs {
		for _, op := range api.Spec.Operations() {
			for _, option := range api.Spec.MethodsOf(op)[0].Options {
				takers[option.Name] = append(takers[option.Name], api.Package+".Op"+spec.GoName(op.ID))
			}
		}
	}
	return takers
}

// Way returns the way from the client to a method of op, such as Commerce.Orders.Create.
func (api API) Way(op spec.Operation, method string) string {
	return strings.TrimPrefix(fmt.Sprintf("%s.%s.%s", api.Field, op.Resource(), method), ".")
}

// MethodNames returns the [API.Way] to each method of op.
func (api API) MethodNames(op spec.Operation) []string {
	var names []string
	for _, m := range api.Spec.MethodsOf(op) {
		for _, name := range []string{m.Name, m.All, m.Everything} {
			if name != "" {
				names = append(names, api.Way(op, name))
			}
		}
	}
	return names
}

// GoType returns the type that the generated package has for a schema, as another package names it.
func (api API) GoType(schema *spec.Node) string {
	if name := spec.RefName(schema); name != "" {
		return api.Package + "." + name
	}
	switch format := schema.Get("format").Text(); api.Spec.Type(schema) {
	case "array":
		return "[]" + api.GoType(schema.Get("items"))
	case "object":
		return "map[string]" + api.GoType(schema.Get("additionalProperties"))
	case "boolean":
		return "bool"
	case "number":
		return typeMapping.Number.Default.Type
	case "integer":
		if format == "int64" {
			return format
		}
		return mappedOr("int", typeMapping.Integer.Formats, format)
	default:
		return mappedOr("string", typeMapping.String.Formats, format)
	}
}

func mappedOr(plain string, types formats, format string) string {
	if mapped, ok := types[format]; ok {
		return mapped.Type
	}
	return plain
}
