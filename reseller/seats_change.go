package reseller

import (
	"context"
	"crypto/sha256"
	"fmt"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// seatKind says which call changes a line.
type seatKind int

const (
	unknownKind seatKind = iota // the line could not be read
	basePlan
	addon
	commerceLine
)

// seatTarget is what Zoom changes in one write. The write protocol lets the changes to one target through one at a time.
type seatTarget struct {
	kind seatKind
	id   string // of the sub account, or the subscription's number
}

// seatLine is a line that a row can change.
type seatLine struct {
	License
	seatTarget

	name string // tells it from the target's other lines
}

// seatChange is a row on its way to Zoom.
type seatChange struct {
	SeatResult

	line  seatLine
	tried bool // by this run's Apply
}

// key is stored in users' journals, so its form never changes. It has Zoom's ids, and nothing that a sheet can spell in two ways.
func (c *seatChange) key(round string) string {
	key := fmt.Sprintf("%s/%s/%s/%d-%d", round, c.line.id, c.line.name, c.From, c.To)
	if utf8.RuneCountInString(key) > api.MaxKeyLength {
		return fmt.Sprintf("%x", sha256.Sum256([]byte(key)))
	}
	return key
}

// set makes the one call that both previews and applies a row, and notes its outcome.
func (s *SeatSheet) set(ctx context.Context, c *seatChange, opts ...api.CallOption) (accepted bool) {
	if opts = append(opts, zoom.WaitForTotal()); s.options.Key != "" {
		opts = append(opts, api.IdempotencyKey(c.key(s.options.Key)))
	}
	if s.options.MaxPrice.IsSet() {
		opts = append(opts, zoom.MaxPrice(s.options.MaxPrice))
	}
	var hosts *zoom.ChangedHosts
	var placed *zoom.PlacedOrder
	switch line := c.line; line.kind {
	case basePlan:
		hosts, c.Err = s.zoom.Billing.Plans.SetHosts(ctx, line.id, zoom.HostChange{From: c.From, To: c.To}, opts...)
	case addon:
		hosts, c.Err = s.zoom.Billing.Plans.SetAddon(ctx, line.id, zoom.AddonChange{Type: line.name, From: c.From, To: c.To}, opts...)
	default:
		placed, c.Err = s.zoom.Commerce.Subscriptions.SetSeats(ctx, line.id, zoom.SeatChange{Line: line.name, From: c.From, To: c.To}, opts...)
	}
	if c.Outcome = SeatOutcomeOf(c.Err); placed != nil {
		c.Order, c.Earlier = placed.OrderReferenceID, placed.Replayed
	} else if hosts != nil {
		c.Earlier = hosts.Replayed
	}
	return placed != nil || hosts != nil
}

// eachTarget visits the changes of each target together, and the targets side by side. Commerce has more workers, and so more of
// the rate limits at first: the plans then fill the time that the last orders take.
func eachTarget(changes []*seatChange, visit func([]*seatChange)) {
	var orders, plans [][]*seatChange
	for _, group := range byTarget(changes) {
		if group[0].line.kind == commerceLine {
			orders = append(orders, group)
		} else {
			plans = append(plans, group)
		}
	}
	var running sync.WaitGroup
	running.Go(func() { sideBySide(2*zoomPace.workers, orders, visit) })
	sideBySide(max(zoomPace.workers-len(orders), zoomPace.workers/4), plans, visit)
	running.Wait()
}

func byTarget(changes []*seatChange) (groups [][]*seatChange) {
	index := map[seatTarget]int{}
	for _, c := range changes {
		i, ok := index[c.line.seatTarget]
		if !ok {
			i, groups = len(groups), append(groups, nil)
			index[c.line.seatTarget] = i
		}
		groups[i] = append(groups[i], c)
	}
	return groups
}

// sideBySide visits every item, even once the context has ended, so that each row has an outcome.
func sideBySide[Item any](workers int, items []Item, visit func(Item)) {
	var next atomic.Int64
	var running sync.WaitGroup
	for range min(workers, len(items)) {
		running.Go(func() {
			for i := next.Add(1); i <= int64(len(items)); i = next.Add(1) {
				visit(items[i-1])
			}
		})
	}
	running.Wait()
}

// counter returns a function that tells of one more of some steps.
func (o SeatOptions) counter(steps int) func() {
	advance := (&tracker{tell: o.Progress}).start()
	advance(func(p *sweepProgress) { p.found = steps })
	return func() { advance(func(p *sweepProgress) { p.done++ }) }
}
