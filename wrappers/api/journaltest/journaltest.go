// Package journaltest checks an implementation of [api.Journal].
//
//	func TestJournal(t *testing.T) {
//		if err := journaltest.Check(t.Context(), newJournal(t)); err != nil {
//			t.Fatal(err)
//		}
//	}
package journaltest

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Check returns an error for each rule of [api.Journal] that j breaks. It cannot tell whether j outlasts a crash.
//
// It takes a fraction of a second, and leaves test values behind that a client cannot read, so give it a journal that nothing
// else uses.
func Check(ctx context.Context, j api.Journal) error {
	var broken []error
	for _, rule := range []struct {
		name  string
		check func(*probe, context.Context)
	}{
		{"a swap needs exactly the old value", (*probe).swapsOnlyFromTheOldValue},
		{"a value comes back byte for byte", (*probe).keepsEveryByte},
		{"ids do not share a value", (*probe).keepsIDsApart},
		{"of concurrent swaps, exactly one wins", (*probe).swapsAtomically},
		{"exactly the values with a keep of 0 are pending", (*probe).listsPending},
		{"a value's age and keep count from its swap", (*probe).countsTime},
	} {
		p := &probe{journal: j, id: newID()}
		if rule.check(p, ctx); p.err != nil {
			broken = append(broken, fmt.Errorf("%s: %w", rule.name, p.err))
		}
	}
	return errors.Join(broken...)
}

// newID is as long as an id can be.
func newID() string { return ("test-" + strings.ToLower(rand.Text()) + strings.Repeat("0", 64))[:64] }

// probe works on one id, and keeps the first failure.
type probe struct {
	journal api.Journal
	id      string
	err     error
}

func (p *probe) expect(holds bool, format string, args ...any) {
	if !holds && p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *probe) swap(ctx context.Context, old, value []byte, keep time.Duration, want bool) {
	swapped, err := p.journal.Swap(ctx, p.id, old, value, keep)
	p.expect(err == nil, "Swap failed: %w", err)
	p.expect(swapped == want, "Swap from %.20q to %.20q reported %t", old, value, swapped)
}

func (p *probe) holds(ctx context.Context, want []byte) (age time.Duration) {
	value, age, err := p.journal.Load(ctx, p.id)
	p.expect(err == nil, "Load failed: %w", err)
	p.expect(want != nil || value == nil, "Load gave %.20q, not nil", value)
	p.expect(bytes.Equal(value, want), "Load gave %.20q (%d bytes), not %.20q (%d bytes)", value, len(value), want, len(want))
	return age
}

func (p *probe) isPending(ctx context.Context, want bool) {
	ids, err := p.journal.Pending(ctx)
	p.expect(err == nil, "Pending failed: %w", err)
	p.expect(slices.Contains(ids, p.id) == want, "Pending should list the id: %t", want)
	p.expect(len(slices.Compact(slices.Sorted(slices.Values(ids)))) == len(ids), "Pending lists an id twice")
}

var first, second, third = []byte("first"), []byte("second"), []byte("third")

func (p *probe) swapsOnlyFromTheOldValue(ctx context.Context) {
	p.swap(ctx, first, second, 0, false)
	p.holds(ctx, nil)
	p.swap(ctx, nil, first, 0, true)
	for _, wrong := range [][]byte{nil, third, []byte("FIRST"), []byte("first "), []byte("firs")} {
		p.swap(ctx, wrong, second, 0, false)
	}
	p.holds(ctx, first)
	p.swap(ctx, first, second, time.Hour, true)
	p.swap(ctx, first, third, 0, false)
	p.swap(ctx, nil, third, 0, false)
	p.holds(ctx, second)
}

func (p *probe) keepsEveryByte(ctx context.Context) {
	value := make([]byte, 256<<10)
	_, _ = rand.Read(value)
	given := bytes.Clone(value)
	p.swap(ctx, nil, given, 0, true)
	clear(given)
	p.holds(ctx, value)
	p.swap(ctx, value, first, time.Hour, true)
	p.holds(ctx, first)
}

func (p *probe) keepsIDsApart(ctx context.Context) {
	p.swap(ctx, nil, first, time.Hour, true)
	p.id = p.id[:len(p.id)-1] + "1"
	p.holds(ctx, nil)
	p.swap(ctx, nil, second, time.Hour, true)
}

func (p *probe) swapsAtomically(ctx context.Context) {
	const rounds, rivals = 4, 8
	var old []byte
	for round := range rounds {
		var won [rivals][]byte
		var errs [rivals]error
		var race sync.WaitGroup
		for rival := range rivals {
			race.Go(func() {
				var swapped bool
				value := fmt.Appendf(nil, "round %d, rival %d", round, rival)
				if swapped, errs[rival] = p.journal.Swap(ctx, p.id, old, value, time.Hour); swapped {
					won[rival] = value
				}
			})
		}
		race.Wait()
		err := errors.Join(errs[:]...)
		p.expect(err == nil, "a Swap that loses must report false, not fail: %w", err)
		winners := slices.DeleteFunc(won[:], func(value []byte) bool { return value == nil })
		if p.expect(len(winners) == 1, "%d of %d won", len(winners), rivals); p.err != nil {
			return
		}
		old = winners[0]
		p.holds(ctx, old)
	}
}

func (p *probe) listsPending(ctx context.Context) {
	p.swap(ctx, first, second, 0, false)
	p.isPending(ctx, false)
	p.swap(ctx, nil, first, time.Hour, true)
	p.isPending(ctx, false)
	p.swap(ctx, first, second, 0, true)
	p.swap(ctx, first, third, time.Hour, false)
	p.isPending(ctx, true)
	p.swap(ctx, second, third, time.Hour, true)
	p.isPending(ctx, false)
}

func (p *probe) countsTime(ctx context.Context) {
	const pause, slack = 60 * time.Millisecond, 20 * time.Millisecond
	hasAge := func(value []byte, least time.Duration, before time.Time) {
		age := p.holds(ctx, value)
		most := time.Since(before)
		p.expect(least-slack <= age && age <= most+slack, "the age is %v, not between %v and %v", age, least, most)
	}

	// A slow machine may let the brief value expire before it is replaced. Then that part proves nothing.
	before := time.Now()
	p.swap(ctx, nil, first, pause/2, true)
	if swapped, err := p.journal.Swap(ctx, p.id, first, second, 0); err != nil || !swapped {
		p.swap(ctx, nil, second, 0, true)
	}
	time.Sleep(pause)
	hasAge(second, pause, before)

	before = time.Now()
	p.swap(ctx, second, third, time.Hour, true)
	hasAge(third, 0, before)
	time.Sleep(pause)
	hasAge(third, pause, before)
}
