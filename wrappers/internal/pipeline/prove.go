package pipeline

import (
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/proof"
)

// prove decodes a 2xx reply into v, and fails unless the reply holds the proof that its spec names.
// It needs no connection, so a stored reply can go through it again.
func prove[T any](x *call, reply Reply, v *T, judge Judge[T]) error {
	check := proof.New(x.request)
	if err := decode.Visit(reply.Body, v, check); err != nil {
		return x.unreadable(reply, err)
	}
	verdict := check.Verdict()
	// A rejection need not have a reference. But without a reference, an error in the reply could also have come from a gateway.
	if judge != nil && (verdict.Failure == "" || verdict.HasField) {
		if refusal, failed := judge(v); failed {
			return x.refused(reply, refusal)
		}
	}
	switch {
	case verdict.Failure != "":
		return x.failed(reply, verdict)
	case verdict.Missing != "":
		return x.unproved(reply, verdict.Missing)
	}
	x.reportCap(verdict.Capped)
	return nil
}

// proveUntyped is [prove] for a reply that should have no body, or whose operation no spec describes.
func (x *call) proveUntyped(reply Reply) error {
	if strings.TrimSpace(reply.Body) == "" {
		return nil
	}
	value, err := decode.Check(reply.Body)
	if err != nil {
		return x.unreadable(reply, err)
	}
	if failure := proof.Untyped(x.request, value); failure != "" {
		return x.failed(reply, proof.Verdict{Failure: failure})
	}
	if x.op.Proof == nil { // the vendor may keep its code deeper down
		if refusal, coded := x.readRefusal(reply); coded {
			return x.refused(reply, refusal)
		}
	}
	return nil
}

// unreadable is the error for a reply that cannot be decoded, which may be an error in XML or in broken JSON.
func (x *call) unreadable(reply Reply, cause error) error {
	refusal, coded := x.readRefusal(reply)
	if coded {
		return x.refused(reply, refusal)
	}
	if words := x.quotable(reply, cause.Error()); words != cause.Error() {
		cause = errors.New(words)
	}
	return x.unusable(reply, fmt.Errorf("cannot read the reply: %w%s", cause, aside(refusal)))
}

// failed is the error for a reply that reports a failure, in the vendor's words where it has any.
func (x *call) failed(reply Reply, verdict proof.Verdict) error {
	refusal, coded := x.readRefusal(reply)
	if !coded && aside(refusal) == "" {
		refusal.Message = "the reply reports a failure: " + x.quotable(reply, verdict.Failure)
	}
	if x.op.Write && verdict.HasField { // with both a receipt and an error, nobody can say which is true
		refusal.Class = api.ErrBadResponse
	}
	return x.refused(reply, refusal)
}

// unproved is the error for a reply that lacks its proof. Only the vendor's own code makes it a refusal.
func (x *call) unproved(reply Reply, missing string) error {
	refusal, coded := x.readRefusal(reply)
	if !coded {
		refusal.Message, refusal.Class = x.quotable(reply, missing)+aside(refusal), api.ErrBadResponse
	}
	return x.refused(reply, refusal)
}

// aside returns the vendor's words as an addition to ours, unless they only describe an envelope's success.
func aside(refusal Refusal) string {
	if refusal.Message == "" || refusal.Status/100 == 2 {
		return ""
	}
	return "; it says: " + refusal.Message
}

// reportCap tells the caller whether a list that has no further page is as long as the vendor lets it be.
func (x *call) reportCap(capped bool) {
	if x.options.Capped != nil {
		*x.options.Capped = capped
	}
	if capped {
		x.settings.Logger.Warn("the list has reached the vendor's cap, so there may be more", "vendor", x.vendor.Name, "operation", x.op.ID, "cap", x.op.Proof.Cap)
	}
}
