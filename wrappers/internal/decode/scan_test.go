package decode

import (
	"strings"
	"testing"
)

func TestPlainRunEndsAtTheFirstSpecialByteWhereverItLies(t *testing.T) {
	const length = 19
	for _, filler := range []string{" ", "#", "]", "\xa2", "\xff"} {
		for c := range 256 {
			for at := range length {
				s := strings.Repeat(filler, at) + string([]byte{byte(c)}) + strings.Repeat(filler, length-at-1)
				want := length
				if c < ' ' || c == '"' || c == '\\' {
					want = at
				}
				if got := plainRun(s); got != want {
					t.Fatalf("plainRun(%q) = %d, want %d", s, got, want)
				}
			}
		}
	}
}
