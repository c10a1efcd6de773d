package commercefake

import (
	"iter"
	"strings"
)

// pieceSize is long enough that a piece of a serial number belongs to few records.
const pieceSize = 5

// textIndex narrows a search for part of a text, in any case. It files each record under every piece of its text.
type textIndex[T comparable] map[string][]T

// add files a record. Each may be added once.
func (x textIndex[T]) add(text string, record T) {
	for piece := range pieces(text) {
		if filed := x[piece]; len(filed) == 0 || filed[len(filed)-1] != record {
			x[piece] = append(filed, record)
		}
	}
}

// candidates returns the records whose text may contain part. It reports false if part is too short to tell.
func (x textIndex[T]) candidates(part string) (fewest []T, ok bool) {
	for piece := range pieces(part) {
		if !ok || len(x[piece]) < len(fewest) {
			fewest, ok = x[piece], true
		}
	}
	return fewest, ok
}

func pieces(text string) iter.Seq[string] {
	text = strings.ToLower(text)
	return func(yield func(string) bool) {
		for end := pieceSize; end <= len(text); end++ {
			if !yield(text[end-pieceSize : end]) {
				return
			}
		}
	}
}
