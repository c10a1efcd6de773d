// Package commercefake is the sandbox's Zoom Commerce: accounts, deals, quotes, orders and all that follows from them.
//
// Orders and quotes share one path. Each becomes a [request], which [Fake.plan] checks and prices into one [draft] per
// subscription without changing anything. A preview shows the drafts, and an order that completes commits them.
package commercefake

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// Fake is the state of one partner in Zoom Commerce. It is not safe for concurrent use.
type Fake struct {
	server.Unimplemented // the sandbox answers those with the spec's example

	env      fake.Env
	catalog  Catalog
	agenda   agenda
	replayAt time.Time // the past moment being acted out, if any
	serials  map[string]int64
	shuffler fake.Shuffler

	partner       *account
	accounts      directory
	deals         map[string]*deal     // by reference and by number
	dealList      shelves[bool, *deal] // by whether submitting failed
	orders        register[*order]
	quotes        register[*quote]
	subscriptions map[string]*subscription
	byStatus      shelves[commerce.SubscriptionStatus, *subscription]
	trials        map[string]*subscription // the latest of each Zoom account
	trialList     shelves[commerce.SubscriptionStatus, *subscription]
	documents     map[string]*document
	documentList  shelves[documentShelf, *document]
	files         map[string]*file
}

var _ server.StrictServerInterface = (*Fake)(nil)

// New returns a partner that has a second invoice owner, a sub-reseller and no customers.
func New(env fake.Env, catalog Catalog) *Fake {
	f := &Fake{env: env, catalog: catalog}
	f.Reset()
	return f
}

// Reset makes f as new.
func (f *Fake) Reset() {
	*f = Fake{
		env:           f.env,
		catalog:       f.catalog,
		serials:       map[string]int64{},
		accounts:      newDirectory(),
		deals:         map[string]*deal{},
		dealList:      newShelves[bool](oldestDealFirst),
		orders:        newRegister[*order](),
		quotes:        newRegister[*quote](),
		subscriptions: map[string]*subscription{},
		byStatus:      newShelves[commerce.SubscriptionStatus](newestSubscriptionFirst.compare),
		trials:        map[string]*subscription{},
		trialList:     newShelves[commerce.SubscriptionStatus](newestSubscriptionFirst.compare),
		documents:     map[string]*document{},
		documentList:  newShelves[documentShelf](oldestDocumentFirst.compare),
		files:         map[string]*file{},
	}
	f.addPartners()
}

// next returns the next id with this prefix. Ids have one width, so they sort in the order of their issue.
// The lists' lag behind a record counts from the issue of its id.
func (f *Fake) next(prefix string) string {
	id := fmt.Sprintf("%s%07d", prefix, f.serial(prefix))
	f.env.Lag.Add(id, f.now())
	return id
}

// serial returns the next number of a series, from 1.
func (f *Fake) serial(series string) int64 {
	f.serials[series]++
	return f.serials[series]
}

// valueOr returns what an optional field holds, or fallback if it was left out.
func valueOr[T any](optional *T, fallback T) T {
	if optional == nil {
		return fallback
	}
	return *optional
}
