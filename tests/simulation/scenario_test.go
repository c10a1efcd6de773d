package simulation

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// scenario is all that happens in one run.
type scenario struct {
	seed     uint64
	attempts []attempt
	faults   faultPlan
	// listLag is how long Zoom's lists lack a new order, and planLag how long it shows a plan's old total.
	listLag, planLag time.Duration
	// visits are the times at which an operator settles what can be told by then.
	visits []time.Duration
}

// attempt is one try at an intention.
type attempt struct {
	intention *intention
	method    method
	key       string
	client    int
	at        time.Duration
	deadline  time.Duration // none if 0
	prompt    time.Duration // how long a person takes to agree; there is no prompt if 0
	waits     bool          // for the total to show
	spared    bool          // of all faults
}

// The clients. Those between these two journal every write, as the command does.
const (
	library  = 0 // journals only what has a key, or is guarded
	outsider = 3 // has a journal of its own
)

// randomScenario puts most writes on one target, and close together or a settling time apart, since that is where they meet.
func randomScenario(seed uint64) scenario {
	dice := rand.New(rand.NewPCG(seed, 0))
	s := scenario{seed: seed, listLag: pick(dice, 0, 5*time.Second, time.Minute, maxListLag), planLag: pick(dice, 0, 0, 5*time.Second, maxListLag)}
	journalRate := pick(dice, 0, 0.02, 0.06, 0.2)
	s.faults = atRates(map[stepKind]float64{
		journalRead: journalRate, journalSwap: journalRate,
		vendorRead: pick(dice, 0, 0, 0.1), vendorWrite: pick(dice, 0.2, 0.5, 0.8), waitsForTurn: pick(dice, 0, 0, 0.15),
	})
	pace := pick(dice, 100*time.Millisecond, 5*time.Second, time.Minute, 5*time.Minute)
	pause := func() time.Duration { return upTo(dice, pick(dice, pace, pace, pace, time.Minute, 2*settlingTime)) }

	targets := []target{newSubscription, newSubscription, subscription, subscription, subscription, basePlan, basePlan, basePlan, addOn, mailbox}
	favourite := pick(dice, targets...)
	var at time.Duration
	for n := range 2 + dice.IntN(2) {
		i := &intention{target: pick(dice, favourite, favourite, favourite, pick(dice, targets...)), to: firstTotal + 1 + n}
		if i.target == newSubscription || i.target == subscription && dice.IntN(2) == 0 {
			i.poNumber = fmt.Sprint("PO-", i.to)
		}
		i.atTermEnd = i.target == subscription && dice.IntN(10) == 0
		s.attempts = append(s.attempts, randomAttempts(dice, i, at, pause)...)
		if dice.IntN(3) == 0 {
			s.attempts = append(s.attempts, attempt{intention: outsiders(dice, i), method: plain, client: outsider, at: at + pause(), spared: true})
		}
		at += pause()
	}
	for range dice.IntN(4) {
		s.visits = append(s.visits, pick(dice, s.attempts...).at+pause())
	}
	return s
}

// randomAttempts are those of a caller who keeps to one key, or of one who adds, drops or changes it.
func randomAttempts(dice *rand.Rand, i *intention, at time.Duration, pause func() time.Duration) (attempts []attempt) {
	methods := methodsOf[i.target]
	usual := pick(dice, methods[len(methods)-1], pick(dice, methods...))
	key := fmt.Sprint("K-", i.to)
	keys := pick(dice, []string{key}, []string{key}, []string{""}, []string{key, ""})
	if usual == guarded && len(keys) > 1 { // two keys would make two writes of a plain one
		keys = append(keys, key+"-again")
	}
	for range 1 + dice.IntN(3) {
		a := attempt{intention: i, method: usual, key: pick(dice, keys...), client: 1 + dice.IntN(2), at: at}
		switch {
		case (usual == once || usual == guarded && i.target == subscription) && dice.IntN(8) == 0:
			a.method, a.key = plain, "" // the same request, made by hand
		case usual == once:
			a.key = ""
		case (usual == guarded || len(keys) == 1 && a.key != "") && dice.IntN(2) == 0:
			a.client = library
		}
		a.deadline = pick(dice, 0, 0, upTo(dice, 300*time.Millisecond), upTo(dice, 5*time.Second), upTo(dice, 20*time.Second))
		if a.deadline == 0 && dice.IntN(3) == 0 {
			a.prompt = pause()
		}
		a.waits = a.method == guarded && dice.IntN(3) == 0
		attempts = append(attempts, a)
		at += pause()
	}
	return attempts
}

// outsiders returns what somebody outside the journal does to i's target. An order may look like i's in all but one thing.
func outsiders(dice *rand.Rand, i *intention) *intention {
	other := *i
	switch likeness := dice.IntN(3); {
	case i.target == subscription && likeness == 0:
		other.atTermEnd = !i.atTermEnd
	case i.target == subscription && likeness == 1:
		other.poNumber = "PO-other"
	default:
		other.to += 100
	}
	return &other
}

// kindOfWrite is one of the ways to make a write.
type kindOfWrite struct {
	target target
	method method
	key    string
}

func kindsOfWrite() (kinds []kindOfWrite) {
	for _, t := range []target{newSubscription, subscription, basePlan, addOn, mailbox} {
		for _, m := range methodsOf[t] {
			if kinds = append(kinds, kindOfWrite{t, m, ""}); m != once {
				kinds = append(kinds, kindOfWrite{t, m, "K"})
			}
		}
	}
	return kinds
}

// scenario has the write, and then its repeat. If its target can have a guarded change, somebody tries one after that.
func (k kindOfWrite) scenario(faults map[step]fault) scenario {
	i := &intention{target: k.target, to: firstTotal + 1, poNumber: "PO-1"}
	s := scenario{faults: atSteps(faults), listLag: 3 * time.Second, attempts: []attempt{
		{intention: i, method: k.method, key: k.key, client: 1},
		{intention: i, method: k.method, key: k.key, client: 2, at: 10 * time.Second},
	}}
	if methods := methodsOf[k.target]; methods[len(methods)-1] == guarded {
		rival := &intention{target: k.target, to: firstTotal + 2}
		s.attempts = append(s.attempts, attempt{intention: rival, method: guarded, client: library, at: 20 * time.Second})
	}
	return s
}
