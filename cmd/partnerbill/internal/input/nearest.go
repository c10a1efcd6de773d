package input

import (
	"cmp"
	"slices"
	"strings"
)

// Nearest returns the one of known, which is not empty, that name is most likely a slip for. It also returns how many
// letters must be added, dropped or changed to get there, whatever their case.
func Nearest(name string, known []string) (nearest string, edits int) {
	const longest = 100 // of a name that is worth comparing
	name = strings.ToLower(name[:min(len(name), longest)])
	share := func(other string) float64 {
		return float64(distance(name, strings.ToLower(other))) / float64(max(len(name), len(other)))
	}
	nearest = slices.MinFunc(known, func(a, b string) int { return cmp.Compare(share(a), share(b)) })
	return nearest, distance(name, strings.ToLower(nearest))
}

func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
