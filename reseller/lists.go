package reseller

import (
	"cmp"
	"errors"
	"fmt"
	"iter"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// readAll returns the items of list that come before any error.
func readAll[Item any](list iter.Seq2[Item, error]) (items []Item, _ error) {
	for item, err := range list {
		if err != nil {
			return items, err
		}
		items = append(items, item)
	}
	return items, nil
}

// listOf is the reverse of readAll.
func listOf[Item any](items []Item, err error) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
		if err != nil {
			var none Item
			yield(none, err)
		}
	}
}

// where yields the items of list that keep is true of, and its error.
func where[Item any](list iter.Seq2[Item, error], keep func(Item) bool) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		for item, err := range list {
			if (err != nil || keep(item)) && !yield(item, err) {
				return
			}
		}
	}
}

// incomplete marks an error that came after a part of its list had been read.
func incomplete(err error) error {
	if errors.Is(err, api.ErrIncomplete) {
		return err
	}
	return fmt.Errorf("%w: %w", api.ErrIncomplete, err)
}

// distinct drops the repeats that come of a list changing while it is read. An item without a key is always kept.
// An error after the first item is marked [incomplete].
func distinct[Item any](list iter.Seq2[Item, error], keyOf func(Item) string) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		seen := map[string]bool{}
		for item, err := range list {
			if err != nil {
				if len(seen) > 0 {
					err = incomplete(err)
				}
				yield(item, err)
				return
			}
			if key := keyOf(item); key == "" || !seen[key] {
				if seen[key] = true; !yield(item, nil) {
					return
				}
			}
		}
	}
}

// oneThenOther yields two parts of a list, and then any error. It reads the second unless the first shows that to be in vain.
func oneThenOther[Item any](first, second iter.Seq2[Item, error]) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		var failure error
		for item, err := range first {
			if err != nil && (errors.Is(err, api.ErrInvalid) || errors.Is(err, api.ErrIncomplete)) {
				failure = err
			} else if !yield(item, err) || err != nil {
				return
			}
		}
		for item, err := range second {
			if err != nil {
				failure = cmp.Or(failure, incomplete(err))
			} else if !yield(item, nil) {
				return
			}
		}
		if failure != nil {
			var none Item
			yield(none, failure)
		}
	}
}
