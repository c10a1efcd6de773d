package pipeline

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// Look is [write.Write.Look].
type Look = func(context.Context, write.Earlier, []write.Recent) (*write.Found, error)

// Numbered is a write that is filed under a number which the vendor knows too, and so can be looked for there.
type Numbered struct {
	Request *wire.Request
	Number  string
	Accept  Accept
	// Search is given the JSON that will be sent, with the caller's extra fields.
	Search func(content []byte) (Look, error)
}

// inProcess keeps apart, by number, the clients of the process that were given no journal.
var inProcess journal.InProcess

// Once sends a write unless its number is in use.
func (client *Client) Once(ctx context.Context, n Numbered, opts []api.CallOption) write.Outcome {
	c := &call{request: n.Request, accept: n.Accept}
	c.begin(client, opts)
	if c.options.IdempotencyKey != nil {
		request.Check(c.request, errors.New("this method takes no idempotency key: the purchase order number is its key"))
	}
	var w *write.Write
	err := c.prepare(ctx)
	if err == nil {
		w, err = c.fixedWrite(ctx)
	}
	if err == nil {
		w.Look, err = n.Search(c.content)
	}
	if err != nil {
		return c.finish(ctx, write.Unsent(err))
	}
	c.options.IdempotencyKey = &n.Number // for the report
	w.Kind, w.Key, w.ID = journal.ByNumber, n.Number, c.slotID(journal.ByNumber, n.Number)
	w.Twins, w.Namesake = true, c.slotID(journal.ByKey, n.Number)
	if c.settings.Journal.Storage == nil {
		leave, waited, err := inProcess.Enter(ctx, w.Slot, w.Write)
		if err != nil {
			return c.finish(ctx, write.Unsent(fmt.Errorf("not sent: waiting for its turn: %w", err)))
		}
		defer leave()
		w.Waited = waited
	}
	return c.runAndShow(ctx, w)
}

// Change is a write that takes something from one total to another. Its request is built from what the vendor holds, and so can
// differ from one call to the next: the journal knows it by its Path and Text instead.
type Change struct {
	Operation *wire.Operation
	// Path names what it changes. Guards has the targets, as the spec names them, to which another write holds it back.
	Path   string
	Guards []string
	// Text says all that the caller asks for. Stored records hold its digest, so its wording never changes.
	Text   string
	Accept Accept

	Build func(context.Context, []write.Recent) (Built, error)
	// Propose gives the facts of what Build has last built, or an error if it must not be sent at its price.
	Propose func(context.Context) (api.Proposal, error)
	Look    Look
	Verify  func(context.Context, journal.Record) error
}

// Built is the request of a [Change].
type Built struct {
	Request  *wire.Request
	Effect   journal.Effect
	Warnings []string // which are logged, unless the caller is asked
}

// Change makes a guarded change. It is filed under its idempotency key or, without one, under what it changes.
func (client *Client) Change(ctx context.Context, change Change, opts []api.CallOption) write.Outcome {
	c := &call{request: &wire.Request{Operation: change.Operation, Path: change.Path}, accept: change.Accept}
	c.begin(client, opts)
	digest, err := change.digest(c.options)
	if err = errors.Join(err, c.checkKey()); err != nil {
		return c.finish(ctx, write.Unsent(fmt.Errorf("not sent: %w: %w", api.ErrInvalid, err)))
	}

	w := c.newWrite()
	w.Kind, w.Key, w.ID = journal.ByTarget, change.Text, c.slotID(journal.ByTarget, change.Path)
	if key := c.options.IdempotencyKey; key != nil {
		w.Kind, w.Key, w.ID = journal.ByKey, *key, c.slotID(journal.ByKey, *key)
	}
	w.Digest, w.Digests, w.Guards, w.Look = digest, []string{digest}, c.targetIDs(change.Guards...), change.Look
	w.TargetsAt = func(path string) []string { return append(c.targets("", path, nil), c.targetIDs(path)...) }
	w.Build = func(ctx context.Context, recent []write.Recent) (write.Request, error) {
		return c.buildChange(ctx, change, recent)
	}
	if c.options.Confirm != nil || c.options.MaxPrice != nil {
		w.Approve = func(ctx context.Context) (paused bool, err error) {
			proposal, err := change.Propose(ctx)
			if err != nil {
				return false, err
			}
			return c.options.Confirm != nil, c.confirm(ctx, proposal)
		}
	}
	if c.options.WaitForTotal {
		w.Verify = change.Verify
	}
	return c.runAndShow(ctx, w)
}

func (change Change) digest(call settings.Call) (string, error) {
	extras, err := json.Marshal(struct {
		Fields []options.Field     `json:"fields,omitempty"`
		Query  map[string][]string `json:"query,omitempty"`
		Owner  *string             `json:"owner,omitempty"`
	}{call.Fields, call.Query, call.InvoiceOwner})
	digest := sha256.Sum256(append([]byte(change.Path+"\n"+change.Text+"\n"), extras...))
	return hex.EncodeToString(digest[:]), err
}

func (c *call) buildChange(ctx context.Context, change Change, recent []write.Recent) (write.Request, error) {
	built, err := change.Build(ctx, recent)
	if err != nil {
		return write.Request{}, err
	}
	if c.options.Confirm == nil {
		for _, warning := range built.Warnings {
			c.settings.Logger.WarnContext(ctx, warning, "vendor", c.vendor.Name, "path", change.Path)
		}
	}
	c.request, c.body = built.Request, nil
	if err := c.complete(); err != nil {
		return write.Request{}, err
	}
	digests, err := c.digests(ctx)
	ready := c.ready(digests)
	ready.Effect = built.Effect
	return ready, err
}

// runAndShow gives [api.CaptureResponse] the journal's reply if an earlier call made the write.
func (c *call) runAndShow(ctx context.Context, w *write.Write) write.Outcome {
	outcome := write.Run(ctx, w)
	if outcome.TookEffect() && !outcome.Sent {
		if reply := outcome.Reply; reply != nil && c.options.Capture != nil {
			c.options.Capture(reply.Status, storedHeader(reply), string(reply.Body))
		}
		c.noteReplay()
	}
	return c.finish(ctx, outcome)
}
