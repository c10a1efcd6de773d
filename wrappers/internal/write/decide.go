package write

import "github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"

// step is what a call does next.
type step string

const (
	stepSend     step = "send"     // as far as this record goes
	stepWait     step = "wait"     // for its sender, and then decide again
	stepLook     step = "look"     // at the vendor, and then decide again
	stepReplay   step = "replay"   // its result
	stepExisting step = "existing" // return what the look has found instead
	stepConflict step = "conflict"
	stepInDoubt  step = "in doubt"
)

// relation is how a record bears on the intended write.
type relation string

const (
	own   relation = "own"   // it is filed under the same name
	twin  relation = "twin"  // it is the same request under another name
	rival relation = "rival" // it changes the target of a guarded change
)

// sight is what a look at the vendor has shown. A look that proves the write ends the call, so that needs no decision.
type sight string

const (
	unlooked sight = "unlooked"
	absent   sight = "absent"
	taken    sight = "taken" // something else has the write's number
)

// keying compares a record's key with the intended write's.
type keying string

const (
	noKey    keying = "no key"
	sameKey  keying = "same key"
	otherKey keying = "other key"
)

// facts is all that a decision depends on.
type facts struct {
	// Of the intended write:
	kind    journal.Kind
	canLook bool
	sight   sight

	// Of one record:
	relation   relation
	state      journal.State
	key        keying
	same       bool // it asks for the same
	sameServer bool
	settled    bool // the vendor has had time to carry it out and show it
	lost       bool // it is done, and neither a reply nor a reference is known
}

func (f facts) inFlight() bool { return f.state == journal.Queued || f.state == journal.Sending }

// decide gives the step that one record calls for. A write is sent only if every record that bears on it says so.
func decide(f facts) step {
	switch {
	case f.relation == own:
		return decideOwn(f)
	case f.state == journal.Free:
		return stepSend
	case f.relation == twin:
		return decideTwin(f)
	}
	return decideRival(f)
}

func decideOwn(f facts) step {
	keyed, numbered := f.kind == journal.ByKey, f.kind == journal.ByNumber
	// A write that can be looked for is sent again once the vendor has had its time, unless a key has promised otherwise.
	doubt := f.state == journal.InDoubt && (!f.settled || !f.canLook || keyed)
	switch {
	case keyed && f.state != journal.Free && !f.same:
		return stepConflict
	case f.inFlight():
		return stepWait
	case keyed && f.state == journal.Done && !f.sameServer:
		return stepConflict
	case keyed && f.state == journal.Done:
		return stepReplay
	case f.sight == unlooked && (numbered || f.canLook && f.state == journal.InDoubt && f.same && f.sameServer):
		return stepLook
	case doubt && f.same:
		return stepInDoubt
	case f.sight == taken:
		return stepExisting
	case doubt && numbered:
		return stepInDoubt
	case doubt:
		return stepConflict
	case numbered && f.state == journal.Done && f.lost:
		return stepReplay
	}
	return stepSend
}

// decideTwin is for somebody whose write was cut off, and who adds a key or forgets it when they try again.
func decideTwin(f facts) step {
	switch {
	case f.kind == journal.ByNumber && (f.settled || f.key != noKey && f.sight != absent): // the vendor's list decides
		return stepSend
	case f.kind == journal.ByNumber:
		return stepInDoubt
	case f.state == journal.Done, f.kind == journal.ByKey && f.key == otherKey: // two keys make two writes
		return stepSend
	}
	return stepInDoubt
}

// decideRival holds a change back while another may yet be carried out, and overwrite it.
// The tests of that for seats and hosts are in wrappers/zoom: change_test.go and guard_test.go.
func decideRival(f facts) step {
	switch {
	case f.inFlight():
		return stepWait
	case f.state == journal.Done: // it is in the target's history, and Build checks that the vendor shows it
		return stepSend
	case f.sight == unlooked && f.same && f.sameServer:
		return stepLook
	case f.settled:
		return stepSend
	case f.same:
		return stepInDoubt
	}
	return stepConflict
}
