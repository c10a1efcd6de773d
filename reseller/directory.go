package reseller

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
)

// directory is the customers that records have named, with every name and number that each has gone by. It has the rules for
// finding one. The zero directory is empty, and it is safe for concurrent use.
type directory struct {
	mu        sync.Mutex
	learned   map[Customer]bool
	customers map[customerID]Customer
	ids       map[entry][]string
}

type customerID struct {
	source Source
	id     string
}

// entry is something that customers of a source go by.
type entry struct {
	source Source
	kind   keyKind
	folded string
}

type keyKind int

// The kinds of key, the most exact first.
const (
	byID keyKind = iota
	byNumber
	byName
)

// learn takes in what a record says of its customer. The first name and number stand for it, so give current records first.
func (d *directory) learn(c Customer) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if c.ID == "" || d.learned[c] {
		return
	}
	if d.learned == nil {
		d.learned, d.customers, d.ids = map[Customer]bool{}, map[customerID]Customer{}, map[entry][]string{}
	}
	id := customerID{c.Source, c.ID}
	d.learned[c], d.customers[id] = true, filledFrom(cmp.Or(d.customers[id], c), c)
	for _, e := range entriesOf(c) {
		if e.folded != "" && !slices.Contains(d.ids[e], c.ID) {
			d.ids[e] = append(d.ids[e], c.ID)
		}
	}
}

func entriesOf(c Customer) []entry {
	return []entry{
		{c.Source, byID, fold(c.ID)}, {c.Source, byNumber, fold(c.ZoomAccountNumber)},
		{c.Source, byName, fold(c.Name)}, {c.Source, byName, fold(c.ZohoDomain)},
	}
}

func filledFrom(c, other Customer) Customer {
	c.Name, c.ZohoDomain = cmp.Or(c.Name, other.Name), cmp.Or(c.ZohoDomain, other.ZohoDomain)
	c.ZoomAccountNumber = cmp.Or(c.ZoomAccountNumber, other.ZoomAccountNumber)
	return c
}

// having returns the customers of a source that have gone by a key of one kind, in order.
func (d *directory) having(source Source, kind keyKind, key string) (found []Customer) {
	e := entry{source, kind, fold(key)}
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, id := range d.ids[e] {
		found = append(found, d.customers[customerID{source, id}])
	}
	slices.SortFunc(found, Customer.compare)
	return found
}

func (d *directory) get(source Source, id string) (Customer, bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	c, ok := d.customers[customerID{source, id}]
	return c, ok
}

// find returns whom a user's key stands for in a source: the customers that have it as the most exact kind of key that any has.
// With more than one, the key is ambiguous.
func (d *directory) find(source Source, key string) []Customer {
	if c, ok := d.get(source, strings.TrimSpace(key)); ok { // two ids can differ only in case
		return []Customer{c}
	}
	for _, kind := range []keyKind{byID, byNumber, byName} {
		if found := d.having(source, kind, key); len(found) > 0 {
			return found
		}
	}
	return nil
}

// twins returns the customers of a source that may be the same company as c: those with its Zoom account number, and those
// with its name where either has no number.
func (d *directory) twins(source Source, c Customer) []Customer {
	twins := d.having(source, byNumber, c.ZoomAccountNumber)
	for _, namesake := range d.having(source, byName, c.Name) {
		if c.ZoomAccountNumber == "" || namesake.ZoomAccountNumber == "" {
			twins = append(twins, namesake)
		}
	}
	return twins
}

// complete fills in what a record leaves out of its customer, and gives it the customer's current name. A record without an id,
// such as a memo, gets one only if a single customer fits it. Where several have its number, its name must decide.
func (d *directory) complete(c Customer) Customer {
	if c.Several {
		return c
	}
	if c.ID != "" {
		known, _ := d.get(c.Source, c.ID)
		return filledFrom(cmp.Or(known, c), c)
	}
	fitting := d.twins(c.Source, c)
	if len(fitting) > 1 && c.ZoomAccountNumber != "" {
		numbered, named := d.having(c.Source, byNumber, c.ZoomAccountNumber), d.having(c.Source, byName, c.Name)
		fitting = slices.DeleteFunc(numbered, func(twin Customer) bool { return !slices.Contains(named, twin) })
	}
	if len(fitting) != 1 {
		return c
	}
	return filledFrom(fitting[0], c)
}

// mayBeCalled reports whether a name is empty, or one that c has gone by, or whether none is known of c.
func (d *directory) mayBeCalled(c Customer, name string) bool {
	known, _ := d.get(c.Source, c.ID)
	return name == "" || known.Name == "" || slices.Contains(d.having(c.Source, byName, name), known)
}

// candidates returns whom a record without an id may be for: all that have its number or its name.
func (d *directory) candidates(c Customer) []Customer {
	if c.ID != "" || c.Several {
		return nil
	}
	found := append(d.having(c.Source, byNumber, c.ZoomAccountNumber), d.having(c.Source, byName, c.Name)...)
	slices.SortFunc(found, Customer.compare)
	return slices.Compact(found)
}

func (d *directory) all() []Customer {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.SortedFunc(maps.Values(d.customers), Customer.compare)
}
