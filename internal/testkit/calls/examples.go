package calls

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wire"
)

// File is the content of every upload, and of every example reply that is a file.
const File = "%PDF-1.7\n%%EOF\n"

const jsonType = "application/json"

// IsDownload reports whether c's method returns a file.
func (c Call) IsDownload() bool { return c.method.download }

// Sets reports whether c's method sets a parameter itself, so that no call can have it.
func (c Call) Sets(parameter string) bool { return slices.Contains(c.method.fixed, parameter) }

func example(m method) Call {
	op := m.operation
	c := Call{Operation: op, Name: m.name, Params: Params{}, method: m}
	for _, p := range spec.Parameters(op) {
		if p.Required && !c.Sets(p.Name) {
			c.Params[p.Name] = exact(p.Example)
		}
	}
	if body := spec.JSONBody(op); body != nil {
		c.Body = encode(body.Example)
	}
	c.Reply = exampleReply(op, c.IsDownload())
	return c
}

// exampleReply returns the success with the lowest status.
func exampleReply(op *wire.Operation, download bool) Reply {
	responses := spec.Route(op).Operation.Responses.Map()
	first := slices.Min(slices.Collect(maps.Keys(responses)))
	status, _ := strconv.Atoi(first) // specgen refuses an operation without a 2xx response
	content := responses[first].Value.Content
	for _, contentType := range slices.Sorted(maps.Keys(content)) {
		switch {
		case download && contentType != jsonType:
			return Reply{status, contentType, []byte(File)}
		case !download && contentType == jsonType:
			return Reply{status, contentType, encode(content[contentType].Example)}
		}
	}
	return Reply{Status: status}
}

// exact undoes kin-openapi's reading of an id as a float64, which would print with an exponent.
func exact(example any) any {
	if number, ok := example.(float64); ok {
		return json.Number(encode(number))
	}
	return example
}

func encode(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(fmt.Errorf("calls: %w", err))
	}
	return data
}
