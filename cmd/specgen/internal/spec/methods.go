package spec

import (
	"cmp"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// Form is the media type of a body that holds a file, or that a caller may choose in place of JSON.
const Form = "multipart/form-data"

// Method is one way to call an operation through a wrapper. Its arguments come in this order, between the context and
// the call options: IDs, the struct of Params, Body.
type Method struct {
	Op       Operation
	Settings *Node // its x-method, or nil
	Name     string
	All      string // the method that yields the Item of every page, or "" if the operation has no pages
	// Everything is the method that also widens the list's filters, or "" if the operation has no x-whole.
	Everything string

	IDs     []Argument // the path's parameters, in the path's order
	Params  []*Node    // the query and header parameters that the caller gives in a struct
	Body    *Argument  // the JSON body, or nil
	Fixed   []Fixed    // the parameters that the method sets itself
	Options []Option   // the vendor's own call options that it takes

	Result Result
	Reply  *Node // the schema of the JSON reply, as written, or nil
	Value  *Node // the schema of what a ResultValue returns: Reply, or what its envelope holds
	Item   *Node // the schema of an item of a page, or nil

	// Upload is set if the body is a file.
	Upload bool
	// Handwritten is set if specgen does not write the method.
	Handwritten bool
}

// Argument is an id or a body that a method takes.
type Argument struct {
	Name      string // in Go
	Parameter *Node  // nil for a body
	Schema    *Node  // as written
}

// Fixed is a parameter with the value that a method always sends.
type Fixed struct{ Parameter, Value *Node }

// Option is a call option that only some operations take.
type Option struct {
	Name      string
	Parameter *Node // the one that it sets, or nil
}

// Result is what a method returns beside its error.
type Result string

// The results.
const (
	ResultNone  Result = "none"
	ResultValue Result = "value"
	ResultFile  Result = "file"
)

// MethodsOf returns the methods of an operation: one, unless its x-method is a list.
func (s *Spec) MethodsOf(op Operation) []Method {
	entries := []*Node{op.Get("x-method")}
	if entries[0].IsList() {
		entries = entries[0].Items()
	}
	var methods []Method
	for _, settings := range entries {
		m := Method{Op: op, Settings: settings, Name: cmp.Or(settings.Get("name").Text(), methodName(op))}
		s.addParameters(&m)
		s.addBody(&m)
		s.addResult(&m)
		m.Handwritten = m.Upload || settings.Get("handwritten").IsTrue()
		methods = append(methods, m)
	}
	return methods
}

// methodName is the operationId without the resource's name: addAccountContacts of Accounts gives AddContacts.
func methodName(op Operation) string {
	name, plural := GoName(op.ID), op.Resource()
	singulars := []string{strings.TrimSuffix(plural, "s"), strings.TrimSuffix(plural, "es"), strings.TrimSuffix(plural, "ies") + "y"}
	noun := regexp.MustCompile(`^(.+?)(?:` + plural + "|" + strings.Join(singulars, "|") + `)([A-Z].*)?$`)
	return noun.ReplaceAllString(name, "$1$2")
}

var placeholder = regexp.MustCompile(`\{([^}]+)\}`)

func (s *Spec) addParameters(m *Method) {
	for _, match := range placeholder.FindAllStringSubmatch(m.Op.Path, -1) {
		if id := m.Op.Parameter(match[1]); id != nil {
			name := cmp.Or(m.Settings.Get("arguments", match[1]).Text(), LocalName(match[1]))
			m.IDs = append(m.IDs, Argument{Name: name, Parameter: id, Schema: id.Get("schema")})
		}
	}
	for _, parameter := range m.Op.Parameters {
		name := parameter.Get("name").Text()
		switch value := m.Settings.Get("sets", name); {
		case parameter.Get("in").Text() == "path":
		case value != nil:
			m.Fixed = append(m.Fixed, Fixed{parameter, value})
		case parameter.Get("x-call-option").IsTrue():
			m.Options = append(m.Options, Option{FieldName(name, parameter), parameter})
		default:
			m.Params = append(m.Params, parameter)
		}
	}
}

func (s *Spec) addBody(m *Method) {
	content, schema := s.Resolve(m.Op.Get("requestBody")).Get("content"), s.RequestSchema(m.Op)
	if schema == nil {
		m.Upload = content != nil
		return
	}
	m.Body = &Argument{Name: cmp.Or(m.Settings.Get("arguments", "body").Text(), bodyName(RefName(schema), m.IDs)), Schema: schema}
	if content.Get(Form) != nil {
		m.Options = append(m.Options, Option{Name: "Multipart"})
	}
}

// bodyName is the last telling word of the body's type: order for OrderRequest, and update for DealUpdate.
func bodyName(schema string, ids []Argument) string {
	words := word.FindAllString(strings.TrimSuffix(schema, "Request"), -1)
	if len(words) > 0 {
		name := strings.ToLower(words[len(words)-1])
		if IsFreeLocal(name) && !slices.ContainsFunc(ids, func(id Argument) bool { return id.Name == name }) {
			return name
		}
	}
	return "body"
}

// reservedLocals are the names that the body of a generated method uses itself.
var reservedLocals = strings.Fields(`api billing cmp commerce context ctx data err findFailure items iter opts paging params pipeline
	request wire zohomail`)

// IsFreeLocal reports whether an argument of a generated method can have the name. The receiver has a single letter.
func IsFreeLocal(name string) bool {
	return token.IsIdentifier(name) && len(name) > 1 && !slices.Contains(reservedLocals, name)
}

func (s *Spec) addResult(m *Method) {
	_, m.Reply = s.ReplySchema(m.Op)
	if s.CanReplyWithFile(m.Op) && (m.Reply == nil || m.Settings.Get("returns").Text() == string(ResultFile)) {
		m.Result, m.Reply = ResultFile, nil
		return
	}
	m.Result, m.Value = ResultNone, m.Reply
	if envelope := s.Root.Get("x-envelope"); s.Field(m.Reply, envelope.Get("status").Text()) != nil {
		m.Value = s.Field(m.Reply, envelope.Get("data").Text())
	}
	if m.Value != nil {
		m.Result = ResultValue
	}
	if paging := m.Op.Get("x-paging"); paging != nil {
		m.All = "All" + strings.TrimPrefix(m.Name, "List")
		if m.Op.Get("x-whole") != nil {
			m.Everything = "Everything" + strings.TrimPrefix(m.Name, "List")
		}
		m.Item = s.Keyword(s.FieldAt(m.Reply, paging.Get("items").Text()), "items")
	}
}

// CanReplyWithFile reports whether a success of the operation can be other than JSON.
func (s *Spec) CanReplyWithFile(op Operation) bool {
	for status, response := range op.Get("responses").Entries() {
		for mediaType := range s.Resolve(response).Get("content").Entries() {
			if mediaType != JSON && strings.HasPrefix(status, "2") {
				return true
			}
		}
	}
	return false
}

// Parameter returns the operation's parameter with that name on the wire, or nil.
func (op Operation) Parameter(name string) *Node {
	for _, parameter := range op.Parameters {
		if parameter.Get("name").Text() == name {
			return parameter
		}
	}
	return nil
}
