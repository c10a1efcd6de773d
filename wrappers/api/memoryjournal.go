package api

import (
	"context"
	"maps"
	"sync"
	"time"
)

// NewMemoryJournal returns a Journal in memory. It guards the clients that share it, for as long as the process lives.
func NewMemoryJournal() Journal { return &memoryJournal{values: map[string]journalValue{}} }

type memoryJournal struct {
	mu      sync.Mutex
	values  map[string]journalValue
	sweepAt int // the number of values at which the expired ones are next dropped
}

type journalValue struct {
	value  string
	stored time.Time
	keep   time.Duration
}

func (v journalValue) expired(now time.Time) bool { return v.keep > 0 && now.Sub(v.stored) >= v.keep }

func (j *memoryJournal) Load(_ context.Context, id string) ([]byte, time.Duration, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	v, ok := j.values[id]
	if !ok || v.expired(time.Now()) {
		return nil, 0, nil
	}
	return []byte(v.value), time.Since(v.stored), nil
}

func (j *memoryJournal) Swap(_ context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	now, current := time.Now(), j.values[id]
	if current.expired(now) {
		current = journalValue{}
	}
	if current.value != string(old) {
		return false, nil
	}
	j.values[id] = journalValue{string(value), now, keep}
	if len(j.values) > j.sweepAt { // only as the map doubles, so that a write costs the same at any size
		maps.DeleteFunc(j.values, func(_ string, v journalValue) bool { return v.expired(now) })
		j.sweepAt = 2 * len(j.values)
	}
	return true, nil
}

func (j *memoryJournal) Pending(context.Context) ([]string, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	var ids []string
	for id, v := range j.values {
		if v.keep == 0 {
			ids = append(ids, id)
		}
	}
	return ids, nil
}
