package simulation

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

// The vendor is never later than the settling time allows for, as the README's limits require.
const (
	settlingTime = 15 * time.Minute
	maxListLag   = 4 * time.Minute
	maxLateness  = 10 * time.Minute

	requestTimeout = 12 * time.Second
	// silence is longer than a sender may fail to renew its record before it is taken for dead.
	silence = 8 * time.Second
)

// stepKind is a way in which a call reaches beyond its process.
type stepKind string

const (
	journalRead  stepKind = "journal read"
	journalSwap  stepKind = "journal swap"
	vendorRead   stepKind = "vendor read"
	vendorWrite  stepKind = "vendor write"
	waitsForTurn stepKind = "rate limit"
)

// fault is what goes wrong at one step. It is empty if nothing does.
type fault string

const (
	fails          fault = "fails"
	stalls         fault = "stalls before it acts"
	stallsAfter    fault = "acts, then stalls"
	actsAndFails   fault = "acts, but fails"
	failsThenActs  fault = "fails, and acts late"
	outage         fault = "fails, as do the next seconds"
	unreadable     fault = "fails, as does each later read of that record"
	garbled        fault = "answers with garbage"
	contradicts    fault = "acts, and contradicts itself"
	refuses        fault = "refuses"
	callerDies     fault = "the caller dies first"
	callerDiesNext fault = "acts, and the caller dies"
)

var faultsOf = map[stepKind][]fault{
	journalRead:  {fails, stalls, stallsAfter, outage, unreadable, garbled, callerDies},
	journalSwap:  {fails, stalls, stallsAfter, outage, actsAndFails, failsThenActs, callerDies, callerDiesNext},
	vendorRead:   {fails, stalls, stallsAfter, outage, garbled, callerDies},
	vendorWrite:  {fails, stalls, stallsAfter, actsAndFails, failsThenActs, garbled, contradicts, refuses, callerDies, callerDiesNext},
	waitsForTurn: {stalls},
}

// step is the nth step of a call.
type step struct {
	call, n int
	kind    stepKind
}

// faultPlan chooses the fault of a step. The dice are the call's own, so no other call's timing changes what they give.
type faultPlan func(step, *rand.Rand) fault

// atRates fails each kind of step with its own probability.
func atRates(rates map[stepKind]float64) faultPlan {
	return func(s step, dice *rand.Rand) fault {
		if dice.Float64() >= rates[s.kind] {
			return ""
		}
		if s.kind == vendorWrite && dice.IntN(4) == 0 { // the fault that the protocol is most about
			return failsThenActs
		}
		return pick(dice, faultsOf[s.kind]...)
	}
}

// atSteps fails exactly these steps.
func atSteps(faults map[step]fault) faultPlan {
	return func(s step, _ *rand.Rand) fault { return faults[s] }
}

var errFault = errors.New("simulated fault")

// sleep lets simulated time pass, unless ctx ends first.
func sleep(ctx context.Context, d time.Duration) error {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
	return ctx.Err()
}

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

// upTo is drawn to the nanosecond. So no two calls act in the same instant, and Go's scheduler has no choice to make.
func upTo(dice *rand.Rand, most time.Duration) time.Duration {
	return time.Duration(1 + dice.Int64N(int64(most)))
}
