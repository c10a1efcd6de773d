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
	slots []T
	first int
}

func newShelves[K, T comparable](order func(a, b T) int) shelves[K, T] {
	return shelves[K, T]{order: order, byKey: map[K]shelf[T]{}}
}

// rows returns the records of one shelf, which stay valid until it changes.
func (s shelves[K, T]) rows(key K) []T { return s.byKey[key].slots[s.byKey[key].first:] }

func (s shelves[K, T]) put(key K, record T) {
	on, rows := s.byKey[key], s.rows(key)
	i, _ := slices.BinarySearchFunc(rows, record, s.order)
	if i >= len(rows)/2 {
		on.slots = slices.Insert(on.slots, on.first+i, record)
	} else {
		if on.first == 0 {
			on.slots, on.first = slices.Concat(make([]T, len(rows)), rows), len(rows)
		}
		on.first--
		copy(on.slots[on.first:], rows[:i])
		on.slots[on.first+i] = record
	}
	s.byKey[key] = on
}

func (s shelves[K, T]) take(key K, record T) {
	on, rows := s.byKey[key], s.rows(key)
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
