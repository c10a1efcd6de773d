// Package operation offers every operation as a command: partnerbill commerce|billing|zoho RESOURCE VERB.
//
// specgen writes the table. Each entry calls the library's own method, so every guard of that method holds, and the
// command prints the reply that it captures on the way.
package operation

import (
	"context"
	"iter"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// service is one API, and the first word of its commands.
type service struct {
	name, title string
	vendor      config.Vendor
	resources   []resource
}

type resource struct {
	name, summary string
	verbs         []verb
}

// allVerbs returns the verbs from the specs, and those of the methods that are written by hand.
func (r resource) allVerbs() []verb {
	verbs := slices.Clip(r.verbs)
	if i := slices.IndexFunc(r.verbs, func(v verb) bool { return waits[v.operation].bind != nil }); i >= 0 {
		verbs = append(verbs, waits[r.verbs[i].operation].verb(r.verbs[i]))
	}
	if i := slices.IndexFunc(r.verbs, func(v verb) bool { return v.operation == commerce.OpCreateOrder }); i >= 0 {
		verbs = append(verbs, createOnceVerb(r.verbs[i]))
	}
	return verbs
}

// verb is one method of a resource.
type verb struct {
	name, summary, description string
	operation                  *wire.Operation
	ids, flags                 []parameter
	// example is the spec's JSON body, or "" if the method takes none.
	example string

	uploads, downloads, waits bool
	// once is true of create-once, whose key is in its body.
	once bool
	// bind takes the method's arguments from the command line. It leaves what is wrong with them in the inputs.
	bind func(*inputs) call
}

// parameter is an id in the path, a query or header parameter, or a call option.
type parameter struct {
	name, wire, help string
	kind             kind
	values           []string // the known ones; the vendor may take others
	list, required   bool
	// option is nil unless the method takes the value as a call option.
	option func(value string) api.CallOption
}

// kind is the type of a parameter, by the word that the help has for its value.
type kind string

const (
	kindString  kind = "text"
	kindInteger kind = "number"
	kindNumber  kind = "decimal"
	kindDate    kind = "YYYY-MM-DD"
	kindBoolean kind = "bool"
)

// call is a method with its arguments.
type call func(context.Context, config.Clients, ...api.CallOption) result

// result is what a method returned. Of a typed value only the error is kept, since the reply itself is printed.
type result struct {
	err  error
	file *api.File
	// steps yields nil for each item of a list, and then any error.
	steps iter.Seq[error]
}

func replyOf[Value any](_ Value, err error) result { return result{err: err} }

func fileOf(file *api.File, err error) result { return result{file: file, err: err} }

func itemsOf[Item any](all iter.Seq2[Item, error]) result {
	return result{steps: func(yield func(error) bool) {
		all(func(_ Item, err error) bool { return yield(err) })
	}}
}
