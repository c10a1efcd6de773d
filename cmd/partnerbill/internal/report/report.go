// Package report gathers the command's reports from the vendors. A failure is part of a report, and loses nothing else.
package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Source is an API that rows come from.
type Source string

// The sources, named as their specs are.
const (
	ZoomBilling  Source = "zoom-billing"
	ZoomCommerce Source = "zoom-commerce"
	ZohoMail     Source = "zoho-mail"
)

// Title returns the source's name for people.
func (s Source) Title() string {
	return map[Source]string{ZoomBilling: "Zoom billing", ZoomCommerce: "Zoom Commerce", ZohoMail: "Zoho Mail"}[s]
}

// Vendors says whom to ask. A client that is nil is left out.
type Vendors struct {
	Zoom *zoom.Client
	Zoho *zoho.Client
	// ZohoOrgs are the organisations to report on. Without any, it is the token's own.
	ZohoOrgs []orgfile.Org
	// FindZohoOrgs adds the customers that Zoho lists, and the token's own organisation, to ZohoOrgs.
	FindZohoOrgs bool
	// AlsoCommerce has the report on licences read Zoom Commerce even if billing has sub accounts.
	AlsoCommerce bool
	// Only, if set, narrows a report to the customers that have it as their id, name, Zoom account number or Zoho domain.
	Only string
	// Progress, if set, is told how many customers are done of those found so far. Calls do not overlap.
	Progress func(done, found int)
}

// Customer is a company as one source knows it. Its Name is empty if the source gives none.
type Customer struct {
	Source Source
	ID     string
	Name   string
}

// Label returns the name, or else the id.
func (c Customer) Label() string { return cmp.Or(c.Name, c.ID) }

func (c Customer) compare(d Customer) int {
	return cmp.Or(cmp.Compare(c.Label(), d.Label()), cmp.Compare(c.Source, d.Source), cmp.Compare(c.ID, d.ID))
}

// Failure is something that a report lacks. If its customer has no ID, it concerns the whole source.
type Failure struct {
	Customer Customer
	Err      error
}

// RetryAt returns when a rate limit that caused the failure ends, or the zero time.
func (f Failure) RetryAt() time.Time {
	if refusal, ok := errors.AsType[*api.Error](f.Err); ok {
		return refusal.RetryAt
	}
	return time.Time{}
}

// Report is rows, and what a reader must know about them. It is complete if it has no failures.
type Report[Row any] struct {
	Rows     []Row
	Failures []Failure
	// Notes say what the vendors cannot show, and what was left out on purpose.
	Notes []string
	// Answered is false if nothing at all could be read, so that having no rows means nothing.
	Answered bool
	// NoSuchCustomer is true if every source was read, and none has the customer that [Vendors.Only] names.
	NoSuchCustomer bool
}

// noteIfAny adds a note if it applies to one of the rows.
func (r *Report[Row]) noteIfAny(applies func(Row) bool, note string) {
	if slices.ContainsFunc(r.Rows, applies) {
		r.Notes = append(r.Notes, note)
	}
}

// collector builds a report from many goroutines.
type collector[Row any] struct {
	Vendors

	matchedID, matchedName atomic.Bool // of Only

	mu          sync.Mutex
	report      Report[Row]
	remarks     map[string][]string // customers, by what is said about them
	done, found int
}

// collect runs the function of each vendor that is set, side by side.
func collect[Row any](ctx context.Context, v Vendors, fromZoom, fromZoho func(context.Context, *collector[Row])) Report[Row] {
	c := &collector[Row]{Vendors: v, remarks: map[string][]string{}}
	var vendors sync.WaitGroup
	if v.Zoom != nil {
		vendors.Go(func() { fromZoom(ctx, c) })
	}
	if v.Zoho != nil {
		vendors.Go(func() { fromZoho(ctx, c) })
	}
	vendors.Wait()
	c.settleOnly(ctx, fromZoho)

	r := c.report
	slices.SortStableFunc(r.Failures, func(a, b Failure) int { return a.Customer.compare(b.Customer) })
	slices.Sort(r.Notes)
	for _, remark := range slices.Sorted(maps.Keys(c.remarks)) {
		r.Notes = append(r.Notes, remark+": "+abridge(c.remarks[remark])+".")
	}
	return r
}

func abridge(names []string) string {
	const most = 3
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// add records an answer, even one without rows.
func (c *collector[Row]) add(rows ...Row) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.report.Rows, c.report.Answered = append(c.report.Rows, rows...), true
}

func (c *collector[Row]) fail(who Customer, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.report.Failures = append(c.report.Failures, Failure{who, err})
}

// failSource records err, unless it is nil, as a failure of all that is still missing from source.
func (c *collector[Row]) failSource(source Source, err error) {
	if err != nil {
		c.fail(Customer{Source: source}, err)
	}
}

func (c *collector[Row]) note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.report.Notes = append(c.report.Notes, text)
}

// remark adds a customer to the one note that lists all of whom text is said.
func (c *collector[Row]) remark(who Customer, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.remarks[text] = append(c.remarks[text], who.Label())
}

func (c *collector[Row]) advance(done, found int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.done, c.found = c.done+done, c.found+found
	if c.Progress != nil {
		c.Progress(c.done, c.found)
	}
}
