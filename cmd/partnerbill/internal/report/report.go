// Package report is what the statement needs of package reseller, until it is part of that.
package report

import (
	"context"
	"iter"
	"time"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// These are package reseller's.
type (
	Customer = reseller.Customer
	Failure  = reseller.Failure
)

// ZoomCommerce is the statement's source.
const ZoomCommerce = reseller.ZoomCommerce

// Vendors says whom to ask, and about whom.
type Vendors struct {
	Zoom     *zoom.Client
	Only     string
	Progress func(reseller.Progress)
}

// Period is the days from From to To, both included, each at midnight UTC.
type Period struct{ From, To time.Time }

// Report is rows, and what a reader must know about them.
type Report[Row any] struct {
	Rows                     []Row
	Failures                 []Failure
	Notes                    []string
	Answered, NoSuchCustomer bool
}

// Key is [reseller.Key].
func Key(text string) string { return reseller.Key(text) }

// Visit is [reseller.Visit].
func Visit[Item any](
	ctx context.Context, progress func(reseller.Progress), list iter.Seq2[Item, error], visit func(context.Context, Item) (Customer, error),
) ([]Failure, error) {
	return reseller.Visit(ctx, progress, list, visit)
}
