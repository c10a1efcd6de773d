package zoom

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

const (
	// recoveryTime is how long a call looks for a write whose reply was lost.
	recoveryTime = 30 * time.Second
	// lookTime keeps a request that hangs from using up the recovery.
	lookTime = recoveryTime / 2
)

var recoveryBackoff = wait.Backoff{First: 500 * time.Millisecond, Most: 4 * time.Second}

// lookRepeatedly calls look until it finds something or the time is up. A failed look proves nothing either way.
func lookRepeatedly[Found any](ctx context.Context, limit time.Duration, look func(context.Context) *Found) *Found {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for looks := 0; ctx.Err() == nil; looks++ {
		bounded, stop := context.WithTimeout(ctx, lookTime)
		found := look(bounded)
		stop()
		if found != nil {
			return found
		}
		if wait.Sleep(ctx, recoveryBackoff.After(looks)) != nil {
			break
		}
	}
	return nil
}

// concludeDone records that a write whose reply was lost has shown at Zoom. If that fails, the next call finds it again.
func concludeDone[Result any](ctx context.Context, slot journal.Slot, lost journal.Entry, result *Result) {
	if body, err := json.Marshal(result); err == nil {
		_, _ = slot.Conclude(ctx, lost, journal.Done, &journal.Reply{Status: http.StatusCreated, Body: body})
	}
}

// resultIn returns the result that the journal has for a write, or nil. One that cannot be read is empty.
func resultIn[Result any](e journal.Entry) *Result {
	if e.Reply == nil {
		return nil
	}
	var result Result
	_ = decode.Into(string(e.Reply.Body), &result)
	return &result
}
