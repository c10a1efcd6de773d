package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// The kinds of name that a record is filed under. Equal names of different kinds do not meet. Stored records are found
// by these words, so they never change.
const (
	byKey     = "key"
	byRequest = "request"
	byNumber  = "number"
	byTarget  = "target"
)

// accountJournal is one account's part of a journal.
type accountJournal struct {
	storage journal.Storage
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
	return invalid.Marked(s.Storage)
}

func (client *Client) slot(kind, name string) journal.Slot {
	return journal.Slot{Storage: client.journal.storage, ID: auth.Key(client.vendor.Name, client.journal.account, kind, name)}
}

// journaled makes the call's attempts, unless the journal knows of an earlier call that rules them out.
func (c *call) journaled(ctx context.Context) error {
	key := c.options.IdempotencyKey
	switch {
	case c.once != nil:
		return c.sendUnlessOvertaken(ctx)
	case key == nil && (!c.op.Write || !c.settings.Journal.EveryWrite):
		return c.retry(ctx, c.attempt)
	case key != nil:
		if err := c.checkKey(*key); err != nil {
			return fmt.Errorf("%w: %w", api.ErrInvalid, err)
		}
	}
	discard, err := c.makeBodyRereadable(ctx)
	if err != nil {
		return err
	}
	defer discard()
	write, err := c.asWrite(ctx)
	if err != nil {
		return err
	}
	if key == nil {
		return c.sendOrReplay(ctx, c.slot(byRequest, write.Digest), write)
	}
	write.Key = *key
	return c.sendOrReplay(ctx, c.slot(byKey, *key), write)
}

func (c *call) checkKey(key string) error {
	switch length := utf8.RuneCountInString(key); {
	case !c.op.Write:
		return errors.New("only a write takes an idempotency key, and this call only reads")
	case length == 0:
		return errors.New("the idempotency key is empty")
	case length > api.MaxKeyLength:
		return fmt.Errorf("the idempotency key has %d characters, and may have %d", length, api.MaxKeyLength)
	}
	return nil
}

// asWrite gives the write as the journal records it, without a key.
func (c *call) asWrite(ctx context.Context) (journal.Write, error) {
	digest, err := c.digest(ctx)
	return journal.Write{
		Vendor: c.vendor.Name, Operation: c.op.ID, Path: c.request.Path, Digest: digest,
		Server: c.serverDigest(), Retention: c.settings.Journal.Retention,
	}, err
}

func (c *call) serverDigest() string { return auth.Key("url", strings.TrimRight(c.server(), "/")) }

// sendOrReplay is the table in the comment of [api.IdempotencyKey].
func (c *call) sendOrReplay(ctx context.Context, slot journal.Slot, write journal.Write) (err error) {
	c.noteReplay(false)
	for earlier := journal.Empty(); ; { // most keys are new, so reading first would waste a round trip
		switch {
		case earlier.State == journal.Free:
			if c.claim, earlier, err = slot.Claim(ctx, earlier, write); err != nil {
				return fmt.Errorf("not sent: %w", Unconsulted(err))
			} else if c.claim != nil {
				return c.sendClaimed(ctx)
			}
		case earlier.Digest != write.Digest:
			return fmt.Errorf("%w: not sent: the idempotency key %q was used for another request (%s, at %s)",
				api.ErrConflict, write.Key, earlier.Operation, earlier.Time.Format(time.RFC3339))
		case earlier.State == journal.Done && earlier.Server != write.Server:
			return fmt.Errorf("%w: not sent: the idempotency key %q took effect at another base URL, at %s; "+
				"if that is another environment, give each a journal of its own", api.ErrConflict, write.Key, earlier.Time.Format(time.RFC3339))
		case earlier.State == journal.Done:
			return c.replay(ctx, earlier.Reply)
		case earlier.State == journal.InDoubt:
			return fmt.Errorf("not sent: the same request from %s is in doubt until it is settled: %w",
				earlier.Time.Format(time.RFC3339), api.ErrOutcomeUnknown)
		default:
			if earlier, err = slot.Await(ctx, earlier); err != nil {
				return fmt.Errorf("not sent: %w: %w", err, api.ErrOutcomeUnknown)
			}
		}
	}
}

// Unconsulted warns that a journal which has failed may hold an earlier call. "Not sent" alone invites a second purchase.
func Unconsulted(err error) error {
	if !errors.Is(err, api.ErrJournal) {
		return err
	}
	return fmt.Errorf("%w; an earlier call may have taken effect, so try again with the same key", err)
}

// sendClaimed makes the call's attempts, and stores the outcome. Failing to store it does not change the result.
func (c *call) sendClaimed(ctx context.Context) error {
	body := c.keepReplyBody()
	outcome, reply := journal.InDoubt, (*journal.Reply)(nil) // which stands if a transport panics
	defer func() {
		if err := c.claim.End(ctx, outcome, reply); err != nil {
			c.settings.Logger.ErrorContext(ctx, "the outcome of a write was not stored",
				"vendor", c.vendor.Name, "operation", c.op.ID, "outcome", string(outcome), "error", err.Error())
		}
	}()

	err := c.retry(ctx, c.attempt)
	switch tookEffect := err == nil || errors.Is(err, api.ErrPartialSuccess); {
	case errors.Is(err, api.ErrOutcomeUnknown):
	case tookEffect && c.claim.HasKey():
		outcome, reply = journal.Done, c.storable(*body)
	default:
		outcome = journal.Free
	}
	return err
}

// confirmClaim is the last step before a request leaves.
func (c *call) confirmClaim(ctx context.Context) error {
	if c.claim == nil {
		return nil
	}
	if err := c.claim.Confirm(ctx); err != nil {
		return fmt.Errorf("not sent: %w", Unconsulted(err))
	}
	return nil
}
