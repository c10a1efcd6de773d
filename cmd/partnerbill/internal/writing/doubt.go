package writing

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// RefuseRepeat fails with [exit.Unknown] if the same request is in doubt.
//
// The library refuses that too, but only if both have the same key or none. A person whose write was cut off may well
// add a key, or forget it, when they try again. Only two different keys make two different writes.
//
// Another request to the same path that is in doubt is a warning: it may be this one, with its body written differently.
func (f Flags) RefuseRepeat(cmd *cobra.Command, conn config.Connection, request Request) error {
	journal, err := conn.Settings.Journal()
	if err != nil {
		return err
	}
	defer journal.Close()
	writes, _ := api.WritesInDoubt(cmd.Context(), journal) // the write itself fails if its own record cannot be read
	for _, w := range writes {
		isAnother := w.Digest != request.digest || w.Key != f.Key && w.Key != "" && f.Key != ""
		willBeAwaited := w.InFlight && w.Key == f.Key
		willBeLookedFor := f.PONumber != "" && w.Key == f.PONumber
		if !isAnother && !willBeAwaited && !willBeLookedFor {
			return inDoubt(fmt.Errorf("nothing was sent: the same request from %s is in doubt: %w",
				w.Time.UTC().Format(time.RFC3339), api.ErrOutcomeUnknown), []api.WriteInDoubt{w})
		}
	}
	isAlike := func(w api.WriteInDoubt) bool {
		return !w.InFlight && w.Vendor == request.vendor && w.Path == request.path
	}
	if i := slices.IndexFunc(writes, isAlike); i >= 0 {
		terminal.For(cmd.ErrOrStderr()).Message("warning", terminal.Yellow, fmt.Sprintf(
			"the write %s to the same path is in doubt. If this one repeats it, both may take effect: see 'partnerbill journal'", ShortID(writes[i])))
	}
	return nil
}

// inDoubt adds the way forward to an unknown outcome.
func inDoubt(err error, writes []api.WriteInDoubt) error {
	advice := "'partnerbill journal' lists the writes in doubt, and settles them"
	if len(writes) == 1 {
		advice = fmt.Sprintf("Wait some minutes, look at the vendor, and then record what you found:\n"+
			"  partnerbill journal settle %s happened\n  partnerbill journal settle %[1]s did-not-happen", ShortID(writes[0]))
	}
	return exit.With(exit.Unknown, fmt.Errorf("%w\n%s", err, advice))
}

// ShortID is the end of a write's id, which is enough to settle it.
func ShortID(w api.WriteInDoubt) string {
	const length = 17
	return w.ID[max(len(w.ID)-length, 0):]
}

// ownRecords is a journal that lists only the records that this run has used.
type ownRecords struct {
	api.Journal

	mu  sync.Mutex
	ids []string
}

func (j *ownRecords) Load(ctx context.Context, id string) ([]byte, time.Duration, error) {
	j.note(id)
	return j.Journal.Load(ctx, id)
}

func (j *ownRecords) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	j.note(id)
	return j.Journal.Swap(ctx, id, old, value, keep)
}

func (j *ownRecords) Pending(context.Context) ([]string, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clone(j.ids), nil
}

func (j *ownRecords) note(id string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if !slices.Contains(j.ids, id) {
		j.ids = append(j.ids, id)
	}
}
