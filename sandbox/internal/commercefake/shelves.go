package commercefake

import "slices"

// shelves keeps records grouped and sorted as a list's defaults want them, so that a default page is a subslice.
// Take a record off its shelf before changing what it is sorted by.
type shelves[K, T comparable] struct {
	order func(a, b T) int // no two records may tie
	byKey map[K]shelf[T]
}

// shelf has free slots before its records, so that a change near either end costs the same however many it holds.
type shelf[T any] struct {
	slots    []T
	first    int
	unsorted []T // put since it was last read, so that seeding many customers sorts once
}

// few is how many records are cheaper to handle one by one.
const few = 64

func newShelves[K, T comparable](order func(a, b T) int) shelves[K, T] {
	return shelves[K, T]{order: order, byKey: map[K]shelf[T]{}}
}

// rows returns the records of one shelf, which stay valid until it changes.
func (s shelves[K, T]) rows(key K) []T {
	on := s.byKey[key]
	if len(on.unsorted) > few {
		on.merge(s.order)
	} else {
		for _, record := range on.unsorted {
			on.insert(record, s.order)
		}
	}
	on.unsorted = nil
	s.byKey[key] = on
	return on.slots[on.first:]
}

func (s shelves[K, T]) put(key K, record T) {
	on := s.byKey[key]
	on.unsorted = append(on.unsorted, record)
	s.byKey[key] = on
}

// merge moves each sorted record at most once, and none that stands before all the new ones.
func (on *shelf[T]) merge(order func(a, b T) int) {
	slices.SortFunc(on.unsorted, order)
	end := len(on.slots)
	on.slots = append(on.slots, on.unsorted...)
	for n, record := range slices.Backward(on.unsorted) {
		i, _ := slices.BinarySearchFunc(on.slots[on.first:end], record, order)
		i += on.first
		copy(on.slots[i+n+1:], on.slots[i:end])
		on.slots[i+n], end = record, i
	}
}

func (on *shelf[T]) insert(record T, order func(a, b T) int) {
	rows := on.slots[on.first:]
	i, _ := slices.BinarySearchFunc(rows, record, order)
	if i >= len(rows)/2 {
		on.slots = slices.Insert(on.slots, on.first+i, record)
		return
	}
	if on.first == 0 {
		on.slots, on.first = slices.Concat(make([]T, len(rows)), rows), len(rows)
	}
	on.first--
	copy(on.slots[on.first:], rows[:i])
	on.slots[on.first+i] = record
}

func (s shelves[K, T]) take(key K, record T) {
	on := s.byKey[key]
	recent := max(0, len(on.unsorted)-few)
	if i := slices.Index(on.unsorted[recent:], record); i >= 0 {
		on.unsorted = slices.Delete(on.unsorted, recent+i, recent+i+1)
		s.byKey[key] = on
		return
	}
	rows := s.rows(key)
	on = s.byKey[key]
	switch i, found := slices.BinarySearchFunc(rows, record, s.order); {
	case !found:
		return
	case i >= len(rows)/2:
		on.slots = slices.Delete(on.slots, on.first+i, on.first+i+1)
	default:
		copy(rows[1:], rows[:i])
		on.first++
	}
	s.byKey[key] = on
}
