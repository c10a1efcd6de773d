package generate

import (
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// probe is what the template of the doctor's table sees of a read.
type probe struct {
	command

	Skip  string
	Needs []string
	// Sources are the ways to get its arguments.
	Sources []argumentSource
}

// argumentSource is a read's arguments as a JSON object, which may have expressions about the operation From.
type argumentSource struct{ From, Arguments string }

// Probes returns the API's reads, in an order in which the doctor can make them.
func (api API) Probes() []probe { //nolint:revive // only the templates call it
	commands := map[string]command{}
	for _, group := range api.CommandGroups() {
		for _, c := range group.Commands {
			commands[c.Op.ID+c.Name] = c
		}
	}
	ordered, _ := api.Spec.Probes() // lint has refused a stranded one
	var probes []probe
	for _, read := range ordered {
		p := probe{command: commands[read.Op.ID+read.Name], Skip: read.Skip, Needs: read.Needs}
		for _, link := range read.Links {
			p.Sources = append(p.Sources, argumentSource{link.From.ID, argumentsJSON(link.Get("parameters"), link.Get("requestBody"))})
		}
		if !read.IsLinked() {
			p.Sources = []argumentSource{{Arguments: argumentsJSON(nil, read.Op.Get("x-doctor", "body"))}}
		}
		probes = append(probes, p)
	}
	return probes
}

func argumentsJSON(parameters, body *spec.Node) string {
	arguments := spec.Mapping()
	for name, value := range parameters.Entries() {
		arguments.Set(name, value)
	}
	if body != nil {
		arguments.Set("requestBody", body)
	}
	return jsonText(arguments)
}

// Inputs returns the type of a struct that the JSON of the arguments is decoded into. An id is always quoted there.
func (p probe) Inputs() string {
	var fields []string
	for i, id := range p.IDs {
		tag := id.Parameter.Get("name").Text()
		if p.Resource.API.Spec.Type(id.Schema) != "string" {
			tag += ",string"
		}
		fields = append(fields, fmt.Sprintf("ID%d %s `json:%q`", i, p.Type(id.Schema), tag))
	}
	if len(p.Params) > 0 {
		fields = append(fields, p.paramsType())
	}
	if p.Body != nil {
		fields = append(fields, "Body "+p.Type(p.Body.Schema)+" `json:\"requestBody\"`")
	}
	return "struct{" + strings.Join(fields, "; ") + "}"
}

// Call returns the expression that calls the read's method, with the fields of in.
func (p probe) Call() string {
	arguments := []string{"ctx"}
	for i := range p.IDs {
		arguments = append(arguments, fmt.Sprintf("in.ID%d", i))
	}
	if len(p.Params) > 0 {
		arguments = append(arguments, "in."+spec.GoName(p.Op.ID)+"Params")
	}
	if p.Body != nil {
		arguments = append(arguments, "in.Body")
	}
	api := p.Resource.API
	return fmt.Sprintf("c.%s.%s(%s, opts...)", spec.GoName(api.Wrapper.Package), api.Way(p.Op, p.Name), strings.Join(arguments, ", "))
}
