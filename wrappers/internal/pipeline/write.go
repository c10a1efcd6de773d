package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// accountJournal is one account's part of a journal.
type accountJournal struct {
	storage api.Journal
	// account is "" if neither an option nor the credentials name one. Neither a secret nor a URL has a part in it:
	// a record that was lost when one of those changed would be a second purchase.
	account string
}

func newAccountJournal(s settings.Journal, account string) accountJournal {
	account = cmp.Or(s.Account, account)
	if s.Storage == nil {
		return accountJournal{api.NewMemoryJournal(), account}
	}
	return accountJournal{s.Storage, account}
}

func checkJournal(s settings.Journal) error {
	switch {
	case s.Retention <= 0:
		return errors.New("the journal's retention is not positive")
	case s.SettlingTime < 0:
		return errors.New("the settling time is negative")
	}
	return invalid.SetupFaultOf(s.Storage)
}

func (client *Client) slotID(kind journal.Kind, name string) string {
	return auth.Key(client.vendor.Name, client.journal.account, string(kind), name)
}

func (c *call) checkKey() error {
	if c.options.IdempotencyKey == nil {
		return nil
	}
	switch length := utf8.RuneCountInString(*c.options.IdempotencyKey); {
	case !c.op.Write:
		return errors.New("only a write takes an idempotency key, and this call only reads")
	case length == 0:
		return errors.New("the idempotency key is empty")
	case length > api.MaxKeyLength:
		return fmt.Errorf("the idempotency key has %d characters, and may have %d", length, api.MaxKeyLength)
	}
	return nil
}

// write makes a plain write. It goes through the journal if it has a key, or if every write does.
func (c *call) write(ctx context.Context) write.Outcome {
	key, everyWrite := c.options.IdempotencyKey, c.settings.Journal.EveryWrite
	if key == nil && !everyWrite {
		if err := c.confirm(ctx, api.Proposal{}); err != nil {
			return write.Unsent(err)
		}
		return c.sendWrite(ctx, nil)
	}
	w, err := c.fixedWrite(ctx)
	if err != nil {
		return write.Unsent(err)
	}
	if everyWrite {
		w.Kind, w.ID = journal.ByRequest, c.slotID(journal.ByRequest, w.Digest)
		w.Twins, w.Namesake = true, w.ID
	}
	if key != nil {
		w.Kind, w.Key, w.ID = journal.ByKey, *key, c.slotID(journal.ByKey, *key)
	}
	outcome := write.Run(ctx, w)
	if outcome.Ending == write.Replayed {
		outcome.Err = c.replay(ctx, outcome.Result)
	}
	return outcome
}

// newWrite has what all kinds of write share.
func (c *call) newWrite() *write.Write {
	return &write.Write{
		Slot: journal.Slot{Storage: c.journal.storage}, Pending: c.journal.storage.Pending,
		Write: journal.Write{
			Vendor: c.vendor.Name, Operation: c.op.ID, Path: c.request.Path, Server: auth.Key("url", strings.TrimRight(c.server(), "/")),
			Retention: c.settings.Journal.Retention, Settling: c.settings.Journal.SettlingTime,
		},
		ReadOnly: c.settings.ReadOnly, Logger: c.settings.Logger,
	}
}

// fixedWrite is a write whose request is known from the start.
func (c *call) fixedWrite(ctx context.Context) (*write.Write, error) {
	digests, err := c.digests(ctx)
	if err != nil {
		return nil, err
	}
	w, ready := c.newWrite(), c.ready(digests)
	w.Digest, w.Digests = digests.exact, digests.all
	w.Build = func(context.Context, []write.Recent) (write.Request, error) { return ready, nil }
	if c.options.Confirm != nil {
		w.Approve = func(ctx context.Context) (bool, error) { return true, c.confirm(ctx, api.Proposal{}) }
	}
	return w, nil
}

func (c *call) ready(d digests) write.Request {
	r := write.Request{Digest: d.canonical, Targets: c.targets(c.op.Method, c.request.Path, c.content), Send: c.sendWrite}
	if r.Targets != nil {
		r.Effect = c.vendor.EffectOf(c.content)
	}
	return r
}

// sendWrite makes the attempts. If there is a check, the journal will store the reply.
func (c *call) sendWrite(ctx context.Context, check func(context.Context) error) write.Outcome {
	var body string
	capture := c.options.Capture
	c.check, c.options.Capture = check, func(status int, header http.Header, latest string) {
		if body = latest; capture != nil {
			capture(status, header, latest)
		}
	}
	err := c.retry(ctx, c.attempt)
	var result journal.Result
	if c.status != 0 {
		result = journal.Result{Reply: &journal.Reply{Status: c.status, TrackingID: c.trackingID}, Reference: c.reference(body)}
		if check != nil {
			result.Reply.Body = c.storable(body)
		}
	}
	return write.Ended(result, err)
}
