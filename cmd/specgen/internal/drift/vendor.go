package drift

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/textfile"
)

// Vendor is an API as the vendor publishes it, in one document or several. The zero value has none.
type Vendor struct {
	operations map[string]vendorOperation // by route
}

type vendorOperation struct {
	*openapi3.Operation

	file, method, path string
	parameters         []*openapi3.Parameter // the path's and its own
	scopes             []string
}

var placeholder = regexp.MustCompile(`\{[^}]*\}`)

// route identifies an operation on the wire, where the names of path parameters do not show.
func route(method, path string) string {
	return method + " " + placeholder.ReplaceAllString(path, "{}")
}

// Add reads one document: OpenAPI 3.0 or 3.1, JSON or YAML, in UTF-8 or in UTF-16 with a byte-order mark.
//
// It does not validate the document, as Zoom's are not valid, and follows no reference to another file or host.
func (v *Vendor) Add(file string, data []byte) error {
	doc, err := parse(data)
	if err != nil {
		return fmt.Errorf("%s: %s\n\tfix: give the vendor's OpenAPI 3 document whole, as one JSON or YAML file in UTF-8",
			printable(file), printable(err.Error()))
	}
	if v.operations == nil {
		v.operations = map[string]vendorOperation{}
	}
	for _, path := range doc.Paths.InMatchingOrder() {
		item := doc.Paths.Value(path)
		if item == nil {
			continue
		}
		for _, method := range slices.Sorted(maps.Keys(item.Operations())) {
			op := item.GetOperation(method)
			if first, ok := v.operations[route(method, path)]; ok {
				return fmt.Errorf("%s: %s %s is in %s too\n\tfix: give one version of each document",
					printable(file), method, printable(path), printable(first.file))
			}
			v.operations[route(method, path)] = vendorOperation{
				Operation: op, file: file, method: method, path: path,
				parameters: parametersOf(item, op), scopes: scopesOf(doc, op),
			}
		}
	}
	return nil
}

func parse(data []byte) (*openapi3.T, error) {
	data, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return nil, errors.New("it is a web page")
	}
	doc, err := openapi3.NewLoader().LoadFromData(data)
	switch {
	case err != nil:
		return nil, err
	case !strings.HasPrefix(doc.OpenAPI, "3."):
		return nil, errors.New("it does not declare openapi: 3.0 or 3.1")
	case doc.Paths.Len() == 0:
		return nil, errors.New("it has no paths")
	}
	return doc, nil
}

// parametersOf lets an operation's parameter replace its path's of the same name.
func parametersOf(item *openapi3.PathItem, op *openapi3.Operation) []*openapi3.Parameter {
	var parameters []*openapi3.Parameter
	for _, ref := range slices.Concat(item.Parameters, op.Parameters) {
		if ref == nil || ref.Value == nil {
			continue
		}
		parameters = slices.DeleteFunc(parameters, func(p *openapi3.Parameter) bool { return p.In == ref.Value.In && p.Name == ref.Value.Name })
		parameters = append(parameters, ref.Value)
	}
	return parameters
}

// scopesOf returns every scope that is named. Zoom writes alternatives as one requirement, so grouping says nothing.
func scopesOf(doc *openapi3.T, op *openapi3.Operation) []string {
	security := doc.Security
	if op.Security != nil {
		security = *op.Security
	}
	var scopes []string
	for _, requirement := range security {
		for _, names := range requirement {
			scopes = appendNew(scopes, names...)
		}
	}
	return scopes
}
