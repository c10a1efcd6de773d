package generate

import (
	"cmp"
	"go/format"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// name gives n its Go name, and turns its description into what follows that name in the comment.
func (p *prepared) name(n *spec.Node, goName string, schema *spec.Node, required bool) {
	kind := p.Type(schema)
	if p.Type(p.Keyword(schema, "additionalProperties")) != "" {
		kind = "array" // a map reads as one
	}
	comment := predicate(p.Keyword(n, "description").Text(), kind)
	if required {
		comment += " A request must have this field."
	}
	comment = strings.TrimPrefix(wrap(goName+" "+comment), goName+" ")
	if notice := deprecation(n); notice != "" { // oapi-codegen's is no paragraph of its own, so Go's tools miss it
		comment += "\n\n" + notice
		n.Delete("deprecated")
	}
	n.Set("x-go-name", spec.String(goName))
	n.Set("description", spec.String(comment))
}

// deprecation returns the paragraph by which Go's tools know that n is deprecated, or "".
func deprecation(n *spec.Node) string {
	if !n.Get("deprecated").IsTrue() {
		return ""
	}
	return "Deprecated: " + cmp.Or(oneLine(n.Get("x-deprecated-reason").Text()), "The vendor is retiring it.")
}

// operationNotice returns the lines that end the comment of a deprecated operation's function, or "".
func (p *prepared) operationNotice(method, path string) string {
	if notice := deprecation(p.Root.Get("paths", path, strings.ToLower(method))); notice != "" {
		return "\n//\n// " + notice
	}
	return ""
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

var (
	questions   = strings.Fields("whether when why how what who where which whose")
	commands    = strings.Fields("keep show list get")
	determiners = strings.Fields("a an the one its your that all another")
	properNouns = strings.Fields("Zoom Zoho Workplace")
)

// predicate turns a description into the rest of a sentence that begins with the Go name of a value of that kind.
func predicate(description, kind string) string {
	words := strings.Fields(description)
	if len(words) == 0 {
		return ""
	}
	first := strings.ToLower(words[0])
	if !startsWithName(words) {
		words[0] = first
	}
	text := strings.Join(words, " ")
	switch {
	case first == "what" && (kind == "array" || kind == "object"):
		return "holds " + text
	case first == "what" && kind == "number":
		return "is " + text
	case slices.Contains(questions, first):
		return "says " + text
	case slices.Contains(commands, first):
		return first + "s" + strings.TrimPrefix(text, first)
	case first == "only":
		return "keeps " + text
	case kind == "array" || namesSeveral(text):
		return "holds " + text
	}
	return "is " + text
}

// startsWithName reports whether the first word has its capital for being a name, as in "Zoom's id" and "Large Meeting".
func startsWithName(words []string) bool {
	first := strings.TrimSuffix(strings.TrimRight(words[0], ".,"), "'s")
	if slices.Contains(slices.Concat(questions, commands, determiners), strings.ToLower(first)) {
		return false
	}
	_, size := utf8.DecodeRuneInString(first)
	if slices.Contains(properNouns, first) || strings.ContainsFunc(first[size:], unicode.IsUpper) {
		return true
	}
	return len(words) > 1 && strings.IndexFunc(words[1], unicode.IsUpper) == 0
}

var (
	// subjectEnd matches what follows the words that name the thing described.
	subjectEnd = regexp.MustCompile(`[.,:;]| (?:of|to|for|in|on|at|by|as|from|with|under|that|which|who|when|whose|where|after|before|among|around|and|or) `)
	plural     = regexp.MustCompile(`(?:[^'sui]s|people)$`)
)

// namesSeveral reports whether a description is of several things, as "the licences bought" is, and "the list of plans" is not.
func namesSeveral(description string) bool {
	words := strings.Fields(subjectEnd.Split(description, 2)[0])
	if len(words) == 0 || slices.Contains([]string{"a", "an", "one"}, words[0]) {
		return false
	}
	return slices.ContainsFunc(words, func(word string) bool { return plural.MatchString(word) && word != "sales" && word != "its" })
}

// stubComments replace or supply the comments of oapi-codegen's stubs. Its templates are too long to fork for that.
var stubComments = []struct {
	stock *regexp.Regexp
	ours  string
}{
	{regexp.MustCompile(`(?m)^\t// (\w+) (.*)\n\t// \((.*)\)$`), "\t// $1 answers $3. $2"},
	{regexp.MustCompile(`(?m)^// (\w+) operation middleware$`), "// $1 reads the request, and passes it on."},
	{
		regexp.MustCompile(`(?m)^// ServerInterface .*`),
		"// ServerInterface is the layer below [StrictServerInterface]. It grows with the spec: do not implement it.",
	},
	{
		regexp.MustCompile(`(?m)^// StrictServerInterface .*`),
		"// StrictServerInterface has a method for each operation. It grows with the spec: embed [Unimplemented] to implement it.",
	},
	{
		regexp.MustCompile(`(?m)^// ServerInterfaceWrapper .*`),
		"// ServerInterfaceWrapper reads the parameters of a request, and passes them to a [ServerInterface].",
	},
	{regexp.MustCompile(`(?m)^(?:// Handler.*\n)?func (Handler\w*)\(`), "// $1 routes requests to si, and validates none. Use [NewHandler].\nfunc $1("},
	{regexp.MustCompile(`(?m)^type (\w+)RequestObject `), "// ${1}RequestObject holds the input of [StrictServerInterface.$1].\n$0"},
	{
		regexp.MustCompile(`(?m)^type (\w+)ResponseObject `),
		"// ${1}ResponseObject is a success of [StrictServerInterface.$1]. To refuse, return a [*Refusal] as the error.\n$0",
	},
	{regexp.MustCompile(`(?m)^type ((\w+)(2\d\d)\w*Response) `), "// $1 is the [${2}ResponseObject] with HTTP status $3.\n$0"},
	{regexp.MustCompile(`(?m)^func \(response \w+\) (Visit\w+)\(`), "// $1 writes the reply.\n$0"},
	{regexp.MustCompile(`(?m)^type (\w+Error) struct`), "// $1 is a parameter that [ServerInterfaceWrapper] could not read.\n$0"},
	{regexp.MustCompile(`(?m)^func \(e \*\w+\) Error\(`), "// Error names the parameter and its fault.\n$0"},
	{regexp.MustCompile(`(?m)^func \(e \*\w+\) Unwrap\(`), "// Unwrap returns the cause.\n$0"},
	{regexp.MustCompile(`(?m)^func (NewStrictHandler\w*)\(`), "// $1 adapts ssi to the layer below it, and validates nothing. Use [NewHandler].\n$0"},
	{
		regexp.MustCompile(`(?m)^type (\w+ServerOptions|\w*MiddlewareFunc) `),
		"// $1 adjusts a layer below [NewHandler], which takes [Options] in its place.\n$0",
	},
}

func commentStubs(code []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	for _, comment := range stubComments {
		code = comment.stock.ReplaceAll(code, []byte(comment.ours))
	}
	return format.Source(code)
}
