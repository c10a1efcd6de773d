package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/proof"
)

// prove decodes a 2xx reply into v, and fails unless the reply holds the proof that its spec names.
// It needs no connection, so a stored reply can go through it again.
func prove[T any](c *call, reply Reply, v *T, findFailure FailureFinder[T]) error {
	check := proof.New(c.request)
	if err := decode.Visit(reply.Body, v, check); err != nil {
		return c.unreadable(reply, err)
	}
	verdict := check.Verdict()
	// A rejection need not have a reference. But without a reference, an error in the reply could also have come from a gateway.
	if findFailure != nil && (verdict.Failure == "" || verdict.HasField) {
		if refusal, failed := findFailure(v); failed {
			return c.refused(reply, refusal)
		}
	}
	switch {
	case verdict.Failure != "":
		return c.failed(reply, verdict)
	case verdict.Missing != "":
		return c.unproved(reply, verdict.Missing)
	}
	c.reportCap(verdict.Capped)
	if c.options.Items != nil {
		for _, item := range check.Items() {
			*c.options.Items = append(*c.options.Items, json.RawMessage(item))
		}
	}
	return nil
}

// proveUntyped is [prove] for a reply that should have no body, or whose operation no spec describes.
func (c *call) proveUntyped(reply Reply) error {
	if strings.TrimSpace(reply.Body) == "" {
		return nil
	}
	value, err := decode.Check(reply.Body)
	if err != nil {
		return c.unreadable(reply, err)
	}
	if failure := proof.Untyped(c.request, value); failure != "" {
		return c.failed(reply, proof.Verdict{Failure: failure})
	}
	if c.op.Proof == nil { // the vendor may keep its code deeper down
		if refusal, coded := c.readRefusal(reply); coded {
			return c.refused(reply, refusal)
		}
	}
	return nil
}

// unreadable is the error for a reply that cannot be decoded, which may be an error in XML or in broken JSON.
func (c *call) unreadable(reply Reply, cause error) error {
	refusal, coded := c.readRefusal(reply)
	if coded {
		return c.refused(reply, refusal)
	}
	if words := c.quotable(reply, cause.Error()); words != cause.Error() {
		cause = errors.New(words)
	}
	return c.unusable(reply, fmt.Errorf("cannot read the reply: %w%s", cause, aside(refusal)))
}

// failed is the error for a reply that reports a failure, in the vendor's words where it has any.
func (c *call) failed(reply Reply, verdict proof.Verdict) error {
	refusal, coded := c.readRefusal(reply)
	if !coded && aside(refusal) == "" {
		refusal.Message = "the reply reports a failure: " + c.quotable(reply, verdict.Failure)
	}
	if c.op.Write && verdict.HasField { // with both a receipt and an error, nobody can say which is true
		refusal.Class = api.ErrBadResponse
	}
	return c.refused(reply, refusal)
}

// unproved is the error for a reply that lacks its proof. Only the vendor's own code makes it a refusal.
func (c *call) unproved(reply Reply, missing string) error {
	refusal, coded := c.readRefusal(reply)
	if !coded {
		refusal.Message, refusal.Class = c.quotable(reply, missing)+aside(refusal), api.ErrBadResponse
	}
	return c.refused(reply, refusal)
}

// aside returns the vendor's words as an addition to ours, unless they only describe an envelope's success.
func aside(refusal Refusal) string {
	if refusal.Message == "" || refusal.Status/100 == 2 {
		return ""
	}
	return "; it says: " + refusal.Message
}

// reportCap tells the caller whether a list that has no further page is as long as the vendor lets it be.
func (c *call) reportCap(capped bool) {
	if c.options.Capped != nil {
		*c.options.Capped = capped
	}
	if capped {
		c.settings.Logger.Warn("the list has reached the vendor's cap, so there may be more", "vendor", c.vendor.Name, "operation", c.op.ID, "cap", c.op.Proof.Cap)
	}
}
