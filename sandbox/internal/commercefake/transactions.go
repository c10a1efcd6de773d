package commercefake

import (
	"cmp"
	"net/http"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// transaction is what an order and a quote on record have in common.
type transaction struct {
	request

	reference, number string
	drafts            []*draft
	problems          []commerce.Problem
	created           day
	updated           time.Time
	poIndexed         bool
}

func (t *transaction) common() *transaction { return t }

// lead returns the first subscription, by which a list shows the whole.
func (t *transaction) lead() *draft {
	if len(t.drafts) == 0 {
		return &draft{}
	}
	return t.drafts[0]
}

func (t *transaction) transactionType() commerce.TransactionType {
	if len(t.amends) > 0 && len(t.creates) == 0 {
		return commerce.TransactionTypeAmend
	}
	return commerce.TransactionTypeNew
}

// effective returns the day on which the contract comes into force.
func (t *transaction) effective() day {
	if lead := t.lead(); lead.target == nil {
		return cmp.Or(lead.start(), t.date)
	}
	return t.date
}

func (t *transaction) dateFor(filter commerce.DateFilter) day {
	switch filter {
	case commerce.DateFilterCreated:
		return t.created
	case commerce.DateFilterUpdated:
		return dayAt(t.updated)
	default:
		return t.effective()
	}
}

// replan prices the transaction again just before it is carried out, since another may have come first.
func (f *Fake) replan(t *transaction) (ok bool) {
	drafts, err := f.plan(&t.request)
	if err == nil && f.env.Takes(fake.CutFailsOrder) && cutsMidTerm(drafts) {
		err = errMidTermCut
	}
	if err != nil {
		t.problems = problemsOf(err)
		return false
	}
	t.drafts = drafts
	return true
}

// transactional is an order or a quote.
type transactional interface {
	comparable
	common() *transaction
	state() string
}

// register holds the orders, or the quotes.
type register[T transactional] struct {
	byKey  map[string]T // by reference and by number
	byPO   textIndex[T]
	byType shelves[commerce.OrderType, T]
}

func newRegister[T transactional]() register[T] {
	return register[T]{byKey: map[string]T{}, byPO: textIndex[T]{}, byType: newShelves[commerce.OrderType](lastChangedLast[T])}
}

func lastChangedLast[T transactional](a, b T) int {
	return cmp.Or(a.common().updated.Compare(b.common().updated), cmp.Compare(a.common().reference, b.common().reference))
}

func (r register[T]) add(record T, now time.Time) {
	t := record.common()
	t.created, t.updated = dayAt(now), now
	r.byKey[t.reference] = record
	if t.number != "" {
		r.byKey[t.number] = record
	}
	r.shelve(record)
}

// touch notes that a record has changed.
func (r register[T]) touch(record T, now time.Time) {
	t := record.common()
	r.byType.take(t.kind, record)
	t.updated = now
	r.shelve(record)
}

func (r register[T]) shelve(record T) {
	t := record.common()
	r.byType.put(t.kind, record)
	if t.poNumber != "" && !t.poIndexed { // A quote gets its number at fulfilment, and keeps it.
		t.poIndexed = true
		r.byPO.add(t.poNumber, record)
	}
}

// candidates returns the records of one type, in the default order, less many that cannot have the PO number.
func (r register[T]) candidates(kind commerce.OrderType, poNumber string) []T {
	records, ok := r.byPO.candidates(poNumber)
	if !ok {
		return r.byType.rows(kind)
	}
	records = slices.DeleteFunc(slices.Clone(records), func(t T) bool { return t.common().kind != kind })
	slices.SortFunc(records, lastChangedLast[T])
	return records
}

// withReference finds a record as the API does, which takes no number in place of a reference.
func (r register[T]) withReference(reference string) (record T, ok bool) {
	record, ok = r.byKey[reference]
	return record, ok && record.common().reference == reference
}

// listing is the parameters that the lists of orders and of quotes share.
type listing struct {
	parties                                  partyFilter
	kind                                     commerce.OrderType
	transactionType                          commerce.TransactionType
	dateFilter                               commerce.DateFilter
	from, to                                 wire.Date
	status, reference, number                string
	poNumber, subscriptionNumber, dealNumber string
	sort                                     string
	pageNumber, pageSize                     int
}

func (r register[T]) list(f *Fake, l listing, badNameFilter *wire.ErrorCode) (page []T, pages int, err error) {
	if err := checkNameFilters(badNameFilter, l.parties.names()...); err != nil {
		return nil, 0, err
	}
	from, to := dayOf(l.from), dayOf(l.to)
	if from != 0 && to > from.addMonths(maxRangeMonths) {
		return nil, 0, fake.RefuseStatus(http.StatusBadRequest, "The dates are over three years apart.")
	}
	var q query[T]
	q.listed(f.env, func(t T) string { return t.common().reference })
	q.equal(l.status, T.state)
	q.equal(l.reference, func(t T) string { return t.common().reference })
	q.equal(l.number, func(t T) string { return t.common().number })
	q.equal(l.dealNumber, func(t T) string { return t.common().dealNumber })
	q.equal(string(l.transactionType), func(t T) string { return string(t.common().transactionType()) })
	q.containing(l.poNumber, func(t T) string { return t.common().poNumber })
	q.where(from != 0 || to != 0, func(t T) bool { return t.common().dateFor(l.dateFilter).within(from, to) })
	q.where(l.parties.isSet() || l.subscriptionNumber != "", func(t T) bool {
		return slices.ContainsFunc(t.common().drafts, func(d *draft) bool {
			return l.parties.matches(d.parties) && (l.subscriptionNumber == "" || d.number == l.subscriptionNumber)
		})
	})
	if l.sort != "" {
		q.sortBy(l.sort, transactionOrders[T]())
	}
	records := r.candidates(cmp.Or(l.kind, commerce.OrderTypeSale), l.poNumber)
	page, pages = q.numberedPage(f, records, func(t T) day { return dayAt(t.common().updated) }, l.pageNumber, l.pageSize)
	return page, pages, nil
}

func transactionOrders[T transactional]() map[string]func(a, b T) int {
	number := by(func(t T) string { return t.common().number })
	reference := by(func(t T) string { return t.common().reference })
	return map[string]func(a, b T) int{
		"orderNumber":            number,
		"quoteNumber":            number,
		"orderReferenceId":       reference,
		"quoteReferenceId":       reference,
		"zoomAccountNumber":      by(func(t T) string { return t.common().lead().customer.ref().ZoomAccountNumber }),
		"subResellerName":        by(func(t T) string { return t.common().lead().subReseller.ref().AccountName }),
		"dealRegistrationNumber": by(func(t T) string { return t.common().dealNumber }),
		"poNumber":               by(func(t T) string { return t.common().poNumber }),
		"effectiveDate":          by(func(t T) day { return t.common().effective() }),
		"status":                 by(T.state),
		"updatedDate":            lastChangedLast[T],
	}
}
