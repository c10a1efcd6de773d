package pipeline

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Intent is a write as its caller means it. Its request is built from what the vendor holds, and so can differ from
// one call to the next: the journal knows it by this instead.
type Intent struct {
	Operation *wire.Operation
	// Path names what the write changes.
	Path string
	// Text says all that the caller asks for. Stored records hold its digest, so its wording never changes.
	Text string
}

// Intend prepares a write that is filed under its idempotency key or, without one, under what it changes. It makes no request.
// The client's writes to one path take turns: call leave when done.
func (client *Client) Intend(ctx context.Context, intent Intent, opts []api.CallOption) (once *Once, leave func(), err error) {
	options, c := settings.CallOf(opts), &call{Client: client, op: intent.Operation}
	extras, err := json.Marshal(struct {
		Fields []settings.Field    `json:"fields,omitempty"`
		Query  map[string][]string `json:"query,omitempty"`
		Owner  *string             `json:"owner,omitempty"`
	}{options.Fields, options.Query, options.InvoiceOwner})
	digest := sha256.Sum256(append([]byte(intent.Path+"\n"+intent.Text+"\n"), extras...))
	once = &Once{
		Slot: client.slot(byTarget, intent.Path), SettlingTime: client.settings.Journal.SettlingTime, client: client, opts: opts,
		Write: journal.Write{
			Vendor: client.vendor.Name, Operation: intent.Operation.ID, Path: intent.Path, Key: intent.Text,
			Digest: hex.EncodeToString(digest[:]), Server: c.serverDigest(), Retention: client.settings.Journal.Retention,
		},
	}
	if key := options.IdempotencyKey; key != nil && err == nil {
		once.Slot, once.Key, once.CallersKey = client.slot(byKey, *key), *key, true
		err = c.checkKey(*key)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", api.ErrInvalid, err)
	}
	if leave, err = client.targets.Lock(ctx, intent.Path); err != nil {
		return nil, nil, fmt.Errorf("waiting for its turn: %w", err)
	}
	return once, leave, nil
}

// For returns the intended write with its request.
func (o *Once) For(r *wire.Request) *Once {
	with := *o
	with.request = r
	return &with
}

// ShowReplay gives [api.CaptureResponse] the reply that the journal has, which is nil if the call is no replay.
func (o *Once) ShowReplay(reply *journal.Reply) {
	options := settings.CallOf(o.opts)
	if reply != nil && options.Capture != nil {
		options.Capture(reply.Status, http.Header{}, string(reply.Body))
	}
	if options.Replayed != nil {
		*options.Replayed = reply != nil
	}
}

// SendOnceEmpty is [SendOnce] for a reply that has no body.
func SendOnceEmpty(ctx context.Context, once *Once, seen journal.Entry) error {
	once.seen = seen
	return once.client.do(ctx, &call{request: once.newRequest(), once: once, accept: acceptEmpty}, once.opts)
}
