package commercefake

import (
	"cmp"
	"container/heap"
	"time"
)

// processingTime is how long Zoom takes over an account, an order or a fulfilment.
const processingTime = 2 * time.Second

// Tick does all that has fallen due on the sandbox's clock. Each job runs as of its own due time, so one long step of
// the clock leaves the same state as many short ones.
func (f *Fake) Tick() {
	now := f.env.Now()
	for len(f.agenda.jobs) > 0 && !f.agenda.jobs[0].due.After(now) {
		next, _ := heap.Pop(&f.agenda.jobs).(job)
		f.asOf(next.due, next.run)
	}
}

// NextDue returns when Tick next has work to do, or the zero time.
func (f *Fake) NextDue() time.Time {
	if len(f.agenda.jobs) == 0 {
		return time.Time{}
	}
	return f.agenda.jobs[0].due
}

// asOf runs act as if the clock showed moment.
func (f *Fake) asOf(moment time.Time, act func()) {
	f.replayAt = moment
	defer func() { f.replayAt = time.Time{} }()
	act()
}

func (f *Fake) now() time.Time {
	if f.replayAt.IsZero() {
		return f.env.Now()
	}
	return f.replayAt
}

func (f *Fake) today() day { return dayAt(f.now()) }

// at schedules run, but not in the past. A job cannot be withdrawn, so it must check that it is still wanted.
func (f *Fake) at(due time.Time, run func()) {
	if now := f.now(); due.Before(now) {
		due = now
	}
	f.agenda.scheduled++
	heap.Push(&f.agenda.jobs, job{due: due, serial: f.agenda.scheduled, run: run})
}

// shortly schedules the end of some work in the background.
func (f *Fake) shortly(run func()) { f.at(f.now().Add(processingTime), run) }

type agenda struct {
	jobs      jobHeap
	scheduled int
}

type job struct {
	due    time.Time
	serial int // breaks ties in the order of scheduling
	run    func()
}

type jobHeap []job

func (h *jobHeap) Len() int      { return len(*h) }
func (h *jobHeap) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *jobHeap) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	return cmp.Or(a.due.Compare(b.due), cmp.Compare(a.serial, b.serial)) < 0
}

func (h *jobHeap) Push(x any) {
	added, _ := x.(job)
	*h = append(*h, added)
}

func (h *jobHeap) Pop() any {
	last := len(*h) - 1
	popped := (*h)[last]
	(*h)[last] = job{}
	*h = (*h)[:last]
	return popped
}
