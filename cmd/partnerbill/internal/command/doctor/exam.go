package doctor

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// exam is the reads from one vendor.
type exam struct {
	vendor  vendor
	clients config.Clients
	specs   specs
	names   *discretion

	// basic are the reads that must work. With all, the others are tried too, unless onlyBasic says why not.
	basic     []*wire.Operation
	all       bool
	onlyBasic string
	// given has the ids that the user has named, by parameter.
	given map[string]string

	answers map[*wire.Operation]exchange
	results []result
	halted  bool // by a fault that each further read would meet, at a cost in tokens or requests
}

// result is a read's check, and the differences that it is still to list.
type result struct {
	Check

	op          *wire.Operation // nil if the check is of no one read
	err         error
	differences []Difference
	empty       bool // it is a list without items
}

// run makes the reads one after another, each in at most maxTries calls.
func (e *exam) run(ctx context.Context) {
	e.answers = map[*wire.Operation]exchange{}
	for _, r := range e.plan() {
		switch {
		case r.skip != "":
			e.results = append(e.results, untried(r.op, r.skip))
		case !e.halted:
			if got := e.try(ctx, r); !e.halted {
				e.results = append(e.results, got)
				continue
			}
			fallthrough
		default:
			if e.all {
				e.results = append(e.results, untried(r.op, "the fault above ended the reads"))
			}
		}
	}
	e.excuseDeniedAPI()
}

var errUntried = errors.New("the read was not made")

func untried(op *wire.Operation, why string) result {
	return result{Check: Check{Verdict: Skip, Name: op.ID, Detail: why}, op: op, err: errUntried}
}

// try makes a read. With all, it looks further for a reply that has something to compare.
func (e *exam) try(ctx context.Context, r read) result {
	limit := 1
	if e.all {
		limit = maxTries
	}
	candidates := e.candidates(r, limit)
	if len(candidates) == 0 {
		return e.withoutID(r)
	}
	var got result
	for i, args := range candidates {
		next := e.ask(ctx, r, args, firstPage(r.op, e.specs.takes(r.op, "page_size")))
		if i == 0 || next.Verdict != Skip {
			got = next
		}
		unavailable := next.Verdict == Skip && !errors.Is(next.err, api.ErrMissingScope)
		if !unavailable && !next.empty {
			return got
		}
	}
	if !e.all || !got.empty || len(candidates) > 1 {
		return got
	}
	for _, q := range wider(r.op, time.Now().UTC()) {
		if got = e.ask(ctx, r, candidates[0], q); !errors.Is(got.err, api.ErrInvalid) {
			break
		}
	}
	return got
}

// ask makes one call, and judges it.
func (e *exam) ask(ctx context.Context, r read, args arguments, q query) result {
	var reply api.Response
	opts := []api.CallOption{api.CaptureResponse(&reply)}
	for name, value := range q {
		opts = append(opts, api.ExtraQuery(name, value))
	}
	err := r.call(ctx, e.clients, args, opts)
	if check, halt := e.access(r.op, err); halt {
		e.add(check)
		e.halted = true
		return result{}
	}
	if len(e.results) == 0 {
		e.add(e.vendor.admitted...)
	}
	got := result{Check: e.outcome(r.op, err), op: r.op, err: err}
	body := decode(reply.Body)
	if reply.StatusCode/100 == 2 && (err == nil || errors.Is(err, api.ErrBadResponse)) {
		got.differences = compare(e.specs.reply(r.op), body, e.names)
	} else {
		e.names.learn(body) // a refusal can name a customer too
	}
	if err == nil {
		e.answers[r.op], got.empty = exchange{args, body}, isEmptyList(r.op, body)
	}
	return got
}

// withoutID says why no link gave r its arguments.
func (e *exam) withoutID(r read) result {
	from := r.sources[0].from
	earlier, answered := e.answers[from]
	switch {
	case e.isBasic(r.op) && answered && !isEmptyList(from, earlier.reply):
		return result{Check: noUsableID(r.op), op: r.op, err: errUntried}
	case e.isBasic(r.op):
		return untried(r.op, "there is no "+e.vendor.customer+" to ask about")
	case answered:
		return untried(r.op, from.ID+" gave no id to ask about")
	}
	return untried(r.op, "it takes an id from "+from.ID+", which gave no usable reply")
}

func (e *exam) isBasic(op *wire.Operation) bool { return slices.Contains(e.basic, op) }

func (e *exam) add(checks ...Check) {
	for _, check := range checks {
		e.results = append(e.results, result{Check: check})
	}
}

// section is for after the last read of both vendors, since any reply can show that a word is customer data.
func (e *exam) section() Section {
	section := Section{Title: e.vendor.name}
	for _, r := range e.results {
		if r.op != nil {
			r.API, r.Differences = r.op.API, disclose(r.differences, e.names)
		}
		switch {
		case r.Verdict != OK:
		case len(r.Differences) > 0:
			r.Verdict, r.Detail, r.Fix = Note, "the reply was read, but differs from the spec", reportIt
		case r.empty && e.all:
			r.Detail += ", but lists nothing"
		}
		section.Checks = append(section.Checks, r.Check)
	}
	if len(section.Checks) == 0 {
		section.Checks = []Check{{Verdict: Skip, Name: "token", Detail: "no credentials are set"}}
	}
	return section
}
