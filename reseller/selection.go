package reseller

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// ErrNoSuchCustomer is an id, a number or a name that no customer has. Every list of customers was read to find that out.
var ErrNoSuchCustomer = errors.New("no such customer")

// noSuchCustomerError has the keys that nobody has.
type noSuchCustomerError []string

func (keys noSuchCustomerError) Error() string {
	quoted := make([]string, len(keys))
	for i, key := range keys {
		quoted[i] = fmt.Sprintf("%q", key)
	}
	return fmt.Sprintf("no customer has %s as its whole name, id or Zoom account number", strings.Join(quoted, " or "))
}

func (noSuchCustomerError) Is(target error) bool { return target == ErrNoSuchCustomer }

const notCompared = "These have no name to compare with the one asked for"

// selection is the customers that a report is narrowed to. With no keys it is all of them.
type selection struct {
	keys []string
	// known must have learned a source's records before any of them is selected, since one may tell what another is called.
	known *directory
	// unidentified has the records without an id that were selected, so that their keys count as found.
	unidentified *directory
}

func checkKeys(keys []string) error {
	if slices.ContainsFunc(keys, func(key string) bool { return fold(key) == "" }) {
		return invalidf("one of the Customers is empty")
	}
	return nil
}

func (s selection) isNarrowed() bool { return len(s.keys) > 0 }

// selects reports whether the report is to include who. A record without an id goes by its own number and name.
func (s selection) selects(who Customer) bool {
	if !s.isNarrowed() {
		return true
	}
	return !who.Several && slices.ContainsFunc(s.keys, func(key string) bool {
		if who.ID != "" {
			return slices.ContainsFunc(s.known.find(who.Source, key), func(found Customer) bool { return found.ID == who.ID })
		}
		if !slices.Contains([]string{fold(who.ZoomAccountNumber), fold(who.Name)}, fold(key)) {
			return false
		}
		s.unidentified.learn(Customer{Source: who.Source, ID: key})
		return true
	})
}

// unmatched returns the keys that no record so far has.
func (s selection) unmatched() []string { return s.unmatchedIn(sources...) }

func (s selection) unmatchedIn(sources ...Source) []string {
	return slices.DeleteFunc(slices.Clone(s.keys), func(key string) bool {
		return slices.ContainsFunc(sources, func(source Source) bool {
			return len(s.known.find(source, key))+len(s.unidentified.find(source, key)) > 0
		})
	})
}

// allAre reports whether every key is of one of some kinds.
func (s selection) allAre(kinds ...keyKind) bool {
	return !slices.ContainsFunc(s.keys, func(key string) bool {
		return !slices.ContainsFunc(sources, func(source Source) bool {
			return slices.ContainsFunc(kinds, func(kind keyKind) bool { return len(s.known.having(source, kind, key)) > 0 })
		})
	})
}

// ambiguities returns a note for each key that stands for several customers of one source.
func (s selection) ambiguities() (notes []string) {
	for _, key := range s.keys {
		for _, source := range sources {
			if found := s.known.find(source, key); len(found) > 1 {
				notes = append(notes, ambiguity(source, key, found)+". The report has them all: give an id to choose one.")
			}
		}
	}
	return notes
}

func ambiguity(source Source, key string, found []Customer) string {
	labels := make([]string, len(found))
	for i, c := range found {
		labels[i] = c.withID()
	}
	return fmt.Sprintf("%q stands for %d customers in %s: %s", key, len(found), source.Title(), strings.Join(labels, ", "))
}

// learnAll reads a whole list into d, and returns the items that came before any error.
func learnAll[Item any](d *directory, list iter.Seq2[Item, error], whose func(Item) Customer) ([]Item, error) {
	items, err := readAll(list)
	for _, item := range items {
		d.learn(whose(item))
	}
	return items, err
}

// wanted yields the items of list that belong to the customers whom c selects, and then its error.
func wanted[Row, Item any](c *collector[Row], list iter.Seq2[Item, error], whose func(Item) Customer) iter.Seq2[Item, error] {
	if !c.isNarrowed() {
		return list
	}
	return where(listOf(learnAll(c.known, list, whose)), func(item Item) bool {
		who := whose(item)
		switch {
		case c.selects(who):
			return true
		case who.ID == "":
			c.fail(who, flawError("a record has no customer id, so it may be the one asked for"))
		case c.known.complete(who).Name == "":
			c.remark(who, notCompared)
		}
		return false
	})
}
