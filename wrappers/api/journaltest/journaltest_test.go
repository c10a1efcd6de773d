package journaltest_test

import (
	"bytes"
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/api/journaltest"
)

func TestTheMemoryJournalConforms(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { assert.NoError(t, journaltest.Check(t.Context(), api.NewMemoryJournal())) })
}

// flawed is a memory journal with one of the mistakes that a database invites.
type flawed struct {
	api.Journal

	flaw string
}

func (f flawed) id(id string) string {
	if f.flaw == "cuts ids short" {
		return id[:40]
	}
	return id
}

func (f flawed) Load(ctx context.Context, id string) ([]byte, time.Duration, error) {
	value, age, err := f.Journal.Load(ctx, f.id(id))
	switch f.flaw {
	case "gives no age":
		age = 0
	case "gives empty for none":
		value = append([]byte{}, value...)
	}
	return value, age, err
}

func (f flawed) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	current, _, _ := f.Journal.Load(ctx, f.id(id))
	switch f.flaw {
	case "compares without case":
		if bytes.EqualFold(current, old) {
			old = current
		}
	case "reads and then writes":
		if bytes.Equal(current, old) {
			time.Sleep(time.Millisecond)
			_, err := f.Journal.Swap(ctx, id, old, value, keep)
			return true, err
		}
	case "cuts values short":
		value = value[:min(len(value), 65535)]
	case "keeps all pending":
		keep = 0
	case "drops values early":
		keep /= 100_000
	}
	return f.Journal.Swap(ctx, f.id(id), old, value, keep)
}

func TestCheckNamesTheRuleThatAJournalBreaks(t *testing.T) {
	for flaw, rule := range map[string]string{
		"compares without case": "exactly the old value",
		"gives empty for none":  "not nil",
		"cuts values short":     "byte for byte",
		"cuts ids short":        "ids do not share",
		"reads and then writes": "exactly one wins",
		"keeps all pending":     "are pending",
		"gives no age":          "the age is 0s",
		"drops values early":    "count from its swap",
	} {
		synctest.Test(t, func(t *testing.T) {
			assert.ErrorContains(t, journaltest.Check(t.Context(), flawed{api.NewMemoryJournal(), flaw}), rule, flaw)
		})
	}
}
