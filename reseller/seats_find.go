package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// misfitError is a row that is wrong, where any other error is Zoom's failure to show what a row names.
type misfitError struct{ error }

func (e misfitError) Unwrap() []error { return []error{e.error, api.ErrInvalid} }

func misfitf(format string, args ...any) error { return misfitError{fmt.Errorf(format, args...)} }

// FindSubscription returns the number of the one subscription in force that a customer has in Zoom Commerce.
// customer is its id, Zoom account number or name. The errors are those of [FindCustomer], and [api.ErrInvalid], with their
// numbers, if it has several subscriptions.
func FindSubscription(ctx context.Context, v Vendors, customer string) (number string, err error) {
	if v.Zoom == nil {
		return "", invalidf("Vendors has no Zoom client")
	}
	list, err := newLineFinder(ctx, v.Zoom).customers(ZoomCommerce)
	if err != nil {
		return "", fmt.Errorf("looking for the customer %q: %w", customer, err)
	}
	who, err := list.one(ZoomCommerce, customer)
	if err != nil {
		return "", err
	}
	numbers := list.subscriptions[who.ID]
	if len(numbers) != 1 {
		return "", invalidf("%s has the subscriptions %s: give a number", who.Label(), strings.Join(numbers, ", "))
	}
	return numbers[0], nil
}

// find returns the one line that a row names.
func (f *lineFinder) find(row SeatRow) (seatLine, error) {
	lines, whose, err := f.linesFor(row)
	if err != nil {
		return seatLine{}, err
	}
	var named []seatLine
	for _, source := range sources {
		some := slices.DeleteFunc(slices.Clone(lines), func(l seatLine) bool { return l.Customer.Source != source })
		if isGiven(row.Product) && len(linesCalled(some, row.Product)) == 0 {
			continue // the product is what a reviewer of the sheet has read, so no code beside it overrules it
		}
		keys := []string{row.Line, row.Plan, row.Product}
		if source == ZoomBilling { // where several plans share a Line
			keys = []string{row.Plan, row.Line, cmp.Or(row.Product, row.Plan, row.Line, keyBase)}
		}
		if slices.ContainsFunc(keys, isGiven) {
			if some, err = agreeOn(keys, func(key string) []seatLine { return linesCalled(some, key) }); err != nil {
				return seatLine{}, err
			}
		}
		named = append(named, some...)
	}
	product := strings.Join(slices.DeleteFunc([]string{row.Product, row.Plan, row.Line}, func(key string) bool { return key == "" }), ", ")
	switch len(named) {
	case 1:
		return named[0], nil
	case 0:
		return seatLine{}, misfitf("%s has no licences of %q; it has %s", whose, cmp.Or(product, keyBase), describeLines(lines))
	}
	return seatLine{}, misfitf("several lines of %s fit, so name one by its plan, subscription or line: %s", whose, describeLines(named))
}

// linesFor returns all the lines of the row's subscription or customer, and what to call that.
func (f *lineFinder) linesFor(row SeatRow) (lines []seatLine, whose string, _ error) {
	keys := []string{row.Customer.ID, row.Customer.ZoomAccountNumber, row.Customer.Name}
	if row.Subscription != "" {
		lines, err := f.subscription(row.Subscription)
		if errors.Is(err, api.ErrNotFound) {
			return nil, "", misfitf("Zoom has no subscription %q", row.Subscription)
		}
		if len(lines) > 0 && slices.ContainsFunc(keys, isGiven) && !mayGoBy(lines[0].Customer, keys) {
			return nil, "", misfitf("subscription %q is that of %s, not of %q", row.Subscription, lines[0].Customer.withID(), row.Customer.Label())
		}
		return lines, fmt.Sprintf("subscription %q", row.Subscription), err
	}

	var denied error
	searched := false
	for _, source := range []Source{ZoomBilling, ZoomCommerce} {
		if row.Customer.Source != "" && row.Customer.Source != source {
			continue
		}
		list, err := f.customers(source)
		if err != nil && !isDenied(err) {
			return nil, "", fmt.Errorf("listing the customers of %s: %w", source.Title(), err)
		} else if err != nil { // many partners have only one of the two
			denied = err
			continue
		}
		searched = true
		found, err := agreeOn(keys, func(key string) []Customer { return list.find(source, key) })
		switch {
		case err != nil:
			return nil, "", err
		case len(found) == 0:
			continue
		case len(found) > 1:
			return nil, "", misfitf("%s: give an id", ambiguity(source, row.Customer.Label(), found))
		}
		more, err := f.customerLines(found[0], list)
		if err != nil {
			return nil, "", err
		}
		if lines, whose = append(lines, more...), found[0].Label(); slices.Contains(keys, found[0].ID) {
			break
		}
	}
	switch {
	case whose != "":
		return lines, whose, nil
	case !searched:
		return nil, "", fmt.Errorf("listing the customers: %w", denied)
	}
	return nil, "", misfitError{noSuchCustomerError{keys[slices.IndexFunc(keys, isGiven)]}}
}

func isGiven(key string) bool { return fold(key) != "" }

// agreeOn returns what the first key stands for, narrowed by the others. A later key that stands for nothing may be an old name.
// One that stands only for something else is an error, as after sorting one column of a sheet without the rest.
func agreeOn[Item comparable](keys []string, find func(string) []Item) ([]Item, error) {
	keys = slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !isGiven(key) })
	found := find(keys[0])
	for _, key := range keys[1:] {
		others := find(key)
		if len(found) == 0 || len(others) == 0 {
			continue
		}
		if found = slices.DeleteFunc(found, func(item Item) bool { return !slices.Contains(others, item) }); len(found) == 0 {
			return nil, misfitf("%q and %q are not the same", keys[0], key)
		}
	}
	return found, nil
}

// mayGoBy reports whether one of the keys is who's, or who is not known.
func mayGoBy(who Customer, keys []string) bool {
	var only directory
	only.learn(who)
	return who.ID == "" || slices.ContainsFunc(keys, func(key string) bool { return len(only.find(who.Source, key)) > 0 })
}

func linesCalled(lines []seatLine, key string) []seatLine {
	key = fold(key)
	return slices.DeleteFunc(slices.Clone(lines), func(l seatLine) bool {
		plan, _ := plancodes.Lookup(l.Plan)
		return !slices.Contains([]string{fold(l.Line), fold(l.Plan), fold(l.Product), fold(plan.Name())}, key)
	})
}

func describeLines(lines []seatLine) string {
	described := make([]string, len(lines))
	for i, l := range lines {
		if described[i] = fmt.Sprintf("%q (%s)", l.Product, l.Plan); l.kind == commerceLine {
			described[i] = fmt.Sprintf("%q (%s, line %s)", l.Product, l.id, l.name)
		}
	}
	return cmp.Or(strings.Join(described, ", "), "none")
}
