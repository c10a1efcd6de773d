package drift

import (
	"maps"
	"mime"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// operations compares every operation, and returns how many both sides have.
func (c *comparison) operations(vendor *Vendor) (shared int) {
	unmatched := maps.Clone(vendor.operations)
	for _, op := range c.Operations() {
		use := Use{Operation: op.Method + " " + op.Path}
		theirs, ok := unmatched[route(op.Method, op.Path)]
		if !ok {
			if !deviates(op.Node) {
				c.report(Difference{Change: Gone, Kind: Operation, Name: use.Operation}.at(op.Node), use)
			}
			continue
		}
		delete(unmatched, route(op.Method, op.Path))
		shared++

		if theirs.Deprecated && !op.Get("deprecated").IsTrue() && !deviates(op.Node) {
			c.report(deprecation(Operation, use.Operation).at(op.Node), use)
		}
		c.scopes(op, theirs, use)
		c.rateLabel(op, theirs, use)
		c.errorCodes(op, theirs, use)
		c.parameters(op, theirs, use)
		c.request(op, theirs, use)
		c.replies(op, theirs, use)
	}
	for _, theirs := range unmatched {
		if c.omits(theirs) {
			continue
		}
		added := Difference{Change: New, Kind: Operation, Name: theirs.method + " " + theirs.path}
		if theirs.Deprecated {
			added.Vendor = "deprecated"
		}
		c.report(added.at(c.Root.Get("paths")), Use{Operation: added.Name})
	}
	return shared
}

// omits reports whether x-omitted names an operation, by its method and path, or by a path that it is at or below.
func (c *comparison) omits(op vendorOperation) bool {
	for name := range c.Root.Get("x-omitted").Entries() {
		method, path, hasMethod := strings.Cut(name, " ")
		if hasMethod && route(method, path) == route(op.method, op.path) ||
			!hasMethod && strings.HasPrefix(route("", op.path)+"/", route("", name)+"/") {
			return true
		}
	}
	return false
}

func (c *comparison) scopes(op spec.Operation, theirs vendorOperation, use Use) {
	if len(theirs.scopes) == 0 { // the document leaves them to its prose
		return
	}
	for _, scope := range without(theirs.scopes, op.Scopes()) {
		c.report(Difference{Change: New, Kind: Scope, Name: scope}.at(op.Node), use)
	}
	for _, scope := range without(op.Scopes(), theirs.scopes) {
		if !deviates(op.Node) && !strings.Contains(theirs.Description, "`"+scope+"`") { // Zoom names some only there
			c.report(Difference{Change: Gone, Kind: Scope, Name: scope}.at(op.Node), use)
		}
	}
}

func (c *comparison) parameters(op spec.Operation, theirs vendorOperation, use Use) {
	unmatched := slices.Clone(theirs.parameters)
	for _, ours := range op.Parameters {
		use.In, use.Path = ours.Get("in").Text(), ours.Get("name").Text()
		key := parameterKey(op.Path, use.In, use.Path)
		i := slices.IndexFunc(unmatched, func(p *openapi3.Parameter) bool { return parameterKey(theirs.path, p.In, p.Name) == key })
		if i < 0 {
			if use.In != openapi3.ParameterInPath && !deviates(ours) {
				c.report(Difference{Change: Gone, Kind: Parameter, Name: use.Path}.at(ours), use)
			}
			continue
		}
		p := unmatched[i]
		unmatched = slices.Delete(unmatched, i, i+1)

		m := member{name: use.Path, node: ours, deviates: deviates(ours)}
		c.deprecated(m, Parameter, p.Deprecated, use)
		c.requirement(m, ours.Get("required").IsTrue(), p.Required || p.In == openapi3.ParameterInPath, use)
		c.value(m, ours.Get("schema"), shapeOf(p.Schema), use)
	}
	for _, p := range unmatched {
		if p.In != openapi3.ParameterInPath && !isIgnoredHeader(p) {
			use.In, use.Path = p.In, p.Name
			c.report(Difference{Change: New, Kind: Parameter, Name: p.Name, Vendor: describe(shapeOf(p.Schema), p.Required)}.at(op.Node), use)
		}
	}
}

// parameterKey identifies a parameter on the wire: by its position in a path, and whatever its case in a header.
func parameterKey(path, in, name string) string {
	switch in {
	case openapi3.ParameterInPath:
		before, _, _ := strings.Cut(path, "{"+name+"}")
		return route(in, before)
	case openapi3.ParameterInHeader:
		name = strings.ToLower(name)
	}
	return in + " " + name
}

// isIgnoredHeader reports whether OpenAPI tells readers to ignore p.
func isIgnoredHeader(p *openapi3.Parameter) bool {
	return p.In == openapi3.ParameterInHeader && slices.Contains([]string{"accept", "authorization", "content-type"}, strings.ToLower(p.Name))
}

func (c *comparison) request(op spec.Operation, theirs vendorOperation, use Use) {
	use.In = inRequest
	bodies := map[string]openapi3.SchemaRefs{}
	if theirs.RequestBody != nil && theirs.RequestBody.Value != nil {
		addBodies(bodies, theirs.RequestBody.Value.Content)
	}
	for mediaType, media := range c.Resolve(op.Get("requestBody")).Get("content").Entries() {
		if schemas, ok := bodies[mediaType]; ok {
			c.body(media, schemas, use)
		} else if !deviates(media) {
			c.report(Difference{Change: Gone, Kind: Body, Name: mediaType}.at(media), use)
		}
		delete(bodies, mediaType)
	}
	for mediaType := range bodies {
		c.report(Difference{Change: New, Kind: Body, Name: mediaType}.at(op.Node), use)
	}
}

// replies compares successes, whose bodies the client reads alike whatever the status. Of a file, only that it is not JSON
// counts: vendors often leave its type out.
func (c *comparison) replies(op spec.Operation, theirs vendorOperation, use Use) {
	use.In = inReply
	bodies := map[string]openapi3.SchemaRefs{}
	responses := theirs.Responses.Map()
	for _, status := range slices.Sorted(maps.Keys(responses)) {
		response := responses[status]
		if !strings.HasPrefix(status, "2") || response == nil || response.Value == nil {
			continue
		}
		addBodies(bodies, response.Value.Content)
		if op.Get("responses", status) == nil && !strings.EqualFold(status, "2XX") {
			c.report(Difference{Change: New, Kind: Status, Name: status}.at(op.Node), use)
		}
	}
	status, _ := c.ReplySchema(op)
	media := c.Resolve(op.Get("responses", status)).Get("content", spec.JSON)
	switch schemas, ok := bodies[spec.JSON]; {
	case ok && media != nil:
		c.body(media, schemas, use)
	case ok:
		c.report(Difference{Change: New, Kind: Body, Name: spec.JSON}.at(op.Node), use)
	case media != nil && !deviates(media):
		c.report(Difference{Change: Gone, Kind: Body, Name: spec.JSON}.at(media), use)
	}
}

func (c *comparison) body(media *spec.Node, theirs openapi3.SchemaRefs, use Use) {
	c.value(member{name: "body", node: media, deviates: deviates(media)}, media.Get("schema"), shapeOf(theirs...), use)
}

// addBodies files schemas under their media type, without parameters such as the charset.
func addBodies(bodies map[string]openapi3.SchemaRefs, content openapi3.Content) {
	for _, written := range slices.Sorted(maps.Keys(content)) {
		mediaType, _, err := mime.ParseMediaType(written)
		if err != nil {
			mediaType = written
		}
		var schema *openapi3.SchemaRef
		if media := content[written]; media != nil {
			schema = media.Schema
		}
		bodies[mediaType] = append(bodies[mediaType], schema)
	}
}

func without(all, others []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool { return slices.Contains(others, s) })
}
