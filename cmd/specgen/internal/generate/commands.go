package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z]{2}|[A-Z][a-rt-z])`)

// kebab returns a Go name as a command line has it, such as crm-account-id for CRMAccountID.
func kebab(name string) string { return strings.ToLower(wordStart.ReplaceAllString(name, "$1$3-$2$4")) }

// commandGroup is what the template of the command's table sees of a resource.
type commandGroup struct {
	Name, Summary string
	Commands      []command
}

// command is what that template sees of a method.
type command struct {
	method
}

// commandFlag is a parameter or a call option of a command.
type commandFlag struct {
	Name, Wire, Kind, Help string
	Values                 []string
	List, Required         bool
	// Option is the Go expression for the call option that the flag stands for, given its value, or "".
	Option string
}

// CommandGroups returns the API's resources as the command offers them.
func (api API) CommandGroups() []commandGroup { //nolint:revive // only the templates call it
	var groups []commandGroup
	for _, r := range api.Spec.Resources() {
		group := commandGroup{Name: kebab(r.Name), Summary: firstSentence(r.Tag.Get("description").Text())}
		for _, m := range r.Methods {
			group.Commands = append(group.Commands, command{method{m, resource{r, api}}})
		}
		groups = append(groups, group)
	}
	return groups
}

// Command returns the first word of the API's commands.
func (api API) Command() string {
	if api.Field == "" {
		return api.Wrapper.Package
	}
	return kebab(api.Field)
}

func firstSentence(text string) string {
	first, _, _ := strings.Cut(oneLine(text), ". ")
	return strings.TrimSuffix(first, ".")
}

// Verb returns the command's last word.
func (c command) Verb() string { return kebab(c.Name) }

// Summary returns the command's line in a list. Where an operation has several methods, only their comments tell them apart.
func (c command) Summary() string {
	if comment := c.Settings.Get("comment").Text(); comment != "" && c.Op.Get("x-method").IsList() {
		words := strings.Fields(firstSentence(comment))
		if len(words) > 2 {
			clause, _, _ := strings.Cut(strings.Join(words[2:], " "), ", ")
			return c.Name + " " + clause
		}
	}
	summary := firstSentence(c.Op.Get("summary").Text())
	if c.All != "" {
		summary = strings.Replace(summary, "one page of ", "", 1)
	}
	return summary
}

// Description returns what the spec adds to the summary.
func (c command) Description() string { return oneLine(c.Op.Get("description").Text()) }

// Operands returns the ids, each with the name that the usage line has for it.
func (c command) Operands() []commandFlag {
	var operands []commandFlag
	for _, id := range c.IDs {
		operand := c.flag(id.Parameter)
		operand.Name = strings.ToUpper(strings.ReplaceAll(kebab(id.Name), "-", "_"))
		operands = append(operands, operand)
	}
	return operands
}

// Flags returns the parameters, and then the call options.
func (c command) Flags() []commandFlag {
	var flags []commandFlag
	for _, parameter := range c.Params {
		flags = append(flags, c.flag(parameter))
	}
	for _, option := range c.Options {
		flag, argument := commandFlag{Name: kebab(option.Name), Kind: "boolean", Help: "Send the body as a multipart form."}, ""
		if option.Parameter != nil {
			flag, argument = c.flag(option.Parameter), "value"
		}
		flag.Option = fmt.Sprintf("%s.%s(%s)", c.Resource.API.Wrapper.Package, option.Name, argument)
		flags = append(flags, flag)
	}
	return flags
}

func (c command) flag(parameter *spec.Node) commandFlag {
	s, schema, wire := c.Resource.API.Spec, parameter.Get("schema"), parameter.Get("name").Text()
	flag := commandFlag{
		Name: kebab(spec.FieldName(wire, parameter)), Wire: wire,
		Help: c.flagHelp(parameter), Required: parameter.Get("required").IsTrue(),
	}
	if flag.List = s.Type(schema) == "array"; flag.List {
		schema = s.Keyword(schema, "items")
	}
	if flag.Kind = s.Type(schema); s.Keyword(schema, "format").Text() == "date" {
		flag.Kind = "date"
	}
	names := s.Keyword(schema, "x-enum-varnames").Texts()
	for i, value := range s.Keyword(schema, "enum").Texts() {
		if i >= len(names) || names[i] != spec.NoConstant {
			flag.Values = append(flag.Values, value)
		}
	}
	return flag
}

// flagHelp returns a parameter's description with a flag for each parameter that it mentions.
// A sentence that mentions anything else is about Go's types, and is left out.
func (c command) flagHelp(parameter *spec.Node) string {
	text := oneLine(parameter.Get("description").Text())
	for _, other := range c.Params {
		wire := other.Get("name").Text()
		text = strings.ReplaceAll(text, "["+wire+"]", "--"+kebab(spec.FieldName(wire, other)))
	}
	return strings.TrimSpace(strings.Join(slices.DeleteFunc(strings.SplitAfter(text, ". "), spec.Mention.MatchString), ""))
}

// ExampleBody returns the spec's example of the JSON body.
func (c command) ExampleBody() string {
	if example := c.Resource.API.Spec.Resolve(c.Op.Get("requestBody")).Get("content", spec.JSON, "example"); example != nil {
		return jsonText(example)
	}
	return "{}"
}

// binding is one argument of the method, and the expression that takes it from the command line.
type binding struct{ Name, From string }

// Bindings returns the method's arguments between the context and the call options, but for an upload's file.
func (c command) Bindings() []binding {
	var bindings []binding
	for i, id := range c.IDs {
		bindings = append(bindings, binding{"id" + strconv.Itoa(i), fmt.Sprintf("idOf[%s](in, %d)", c.Type(id.Schema), i)})
	}
	if len(c.Params) > 0 {
		bindings = append(bindings, binding{"params", "paramsOf[" + c.paramsType() + "](in)"})
	}
	if c.Body != nil {
		bindings = append(bindings, binding{"body", "bodyOf[" + c.Type(c.Body.Schema) + "](in)"})
	}
	return bindings
}

// Invoke returns the expression that calls the resource's method of that name.
func (c command) Invoke(name string) string {
	arguments := []string{"ctx"}
	for _, b := range c.Bindings() {
		arguments = append(arguments, b.Name)
	}
	if c.Upload {
		arguments = append(arguments, "in.upload.name", "in.upload.content()")
	}
	api := c.Resource.API
	return fmt.Sprintf("c.%s.%s(%s, opts...)", spec.GoName(api.Wrapper.Package), api.Way(c.Op, name), strings.Join(arguments, ", "))
}
