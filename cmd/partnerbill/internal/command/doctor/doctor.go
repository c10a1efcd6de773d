// Package doctor finds out why calls to the vendors fail, and where their replies have left the specs.
//
// Its report is meant to be pasted into a bug report, so it is built from this package's words and the specs', and
// quotes no error and no setting. The little that it takes from a reply passes through [discretion].
package doctor

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const callTimeout = 20 * time.Second

// Examine makes a few reads from each vendor that is set. It fails only if ctx ends or the settings give no client.
func Examine(ctx context.Context, settings config.Settings) (Report, error) {
	warned := &warnings{}
	// Tokens are shared, to save Zoho's token quota. Nothing is retried: that would use up the quota too, and hide faults.
	shared, release := settings.Shared(slog.New(warned))
	defer release()
	clients, err := settings.Clients(append(shared, api.WithRetries(0), api.WithTimeout(callTimeout))...)
	if err != nil {
		return nil, err
	}
	specs, err := loadSpecs()
	if err != nil {
		return nil, err
	}

	names := newDiscretion(specs.vocabulary())
	zoom := &exam{vendor: zoomVendor(), specs: specs, names: names}
	if clients.Zoom != nil {
		zoom.readZoom(ctx, clients.Zoom)
	}
	zoho := &exam{vendor: zohoVendor(""), specs: specs, names: names}
	if clients.Zoho != nil {
		zoho.vendor = zohoVendor(settings.Zoho.Region)
		zoho.readZoho(ctx, clients.Zoho, settings.Zoho.OrgID)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	setup := Section{Title: settingsTitle, Checks: []Check{{Name: "environment", Detail: "complete"}, warned.check()}}
	return Report{setup, zoom.section(), zoho.section()}, nil
}

// exam is the reads from one vendor.
type exam struct {
	vendor vendor
	specs  specs
	names  *discretion

	results []result
	halted  bool // by a fault that each further read would meet, at a cost in tokens or requests
}

// result is a read's check, and the differences that it is still to list.
type result struct {
	Check

	differences      []difference
	answered, denied bool // it succeeded; the vendor refused the app access
}

// read makes one call, records how it went, and returns its reply or nil.
func read[T any](e *exam, op *wire.Operation, call func(api.CallOption) (*T, error)) *T {
	if e.halted {
		return nil
	}
	var reply api.Response
	value, err := call(api.CaptureResponse(&reply))
	if check, halt := e.vendor.access(op, err); halt {
		e.add(check)
		e.halted = true
		return nil
	}
	if len(e.results) == 0 {
		e.add(e.vendor.admitted...)
	}
	r := result{Check: e.vendor.outcome(op, err), answered: err == nil, denied: isDenied(err)}
	if reply.StatusCode/100 == 2 && (err == nil || errors.Is(err, api.ErrBadResponse)) {
		r.differences = compare(e.specs.reply(op), reply.Body, e.names)
	}
	e.results = append(e.results, r)
	return value
}

func (e *exam) add(checks ...Check) {
	for _, check := range checks {
		e.results = append(e.results, result{Check: check})
	}
}

// section is for after the last read of both vendors, since any reply can show that a word is customer data.
func (e *exam) section() Section {
	section := Section{Title: e.vendor.name}
	for _, r := range e.results {
		r.Lines = describe(r.differences, e.names)
		if len(r.Lines) > 0 && r.Verdict == OK {
			r.Verdict, r.Detail, r.Fix = Note, "the reply was read, but differs from the spec", reportIt
		}
		section.Checks = append(section.Checks, r.Check)
	}
	if len(section.Checks) == 0 {
		section.Checks = []Check{{Verdict: Skip, Name: "token", Detail: "no credentials are set"}}
	}
	return section
}
