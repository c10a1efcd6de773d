package pipeline

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/proof"
)

// storable is the body of the call's reply as the journal may hold it.
func (c *call) storable(body string) []byte {
	return []byte(c.secrets.HideInJSON(text.Redact(body, c.token)))
}

// referenceFields are those of the proof that name one thing, the most telling first.
func (c *call) referenceFields() []string {
	return slices.DeleteFunc(slices.Clone(c.proofFields()), func(field string) bool { return strings.HasSuffix(field, "*") })
}

// proofFields go by the route for a call of Do.
func (c *call) proofFields() []string {
	if c.op.Proof != nil {
		return c.op.Proof.Fields
	}
	for _, op := range c.vendor.Operations {
		if _, matches := matchRoute(op.Path, c.request.Path); matches && op.Method == c.op.Method {
			return op.Proof.Fields
		}
	}
	return nil
}

// reference returns the vendor's id for what a write has made, or "".
func (c *call) reference(body string) string {
	for _, field := range c.referenceFields() {
		if value := decode.Scalar(proof.Field(body, field)); value != "" {
			return text.Line(c.secrets.Hide(value))
		}
	}
	return ""
}

// replay takes a stored reply through the same stage as a fresh one, so that it gives the same result and error.
func (c *call) replay(ctx context.Context, result journal.Result) error {
	defer c.noteReplay()
	if result.IsLost() {
		return api.ErrAlreadyDone
	}
	reply := result.Reply
	if reply == nil {
		reply = c.replyWith(result.Reference)
	}
	_, c.watchdog = watch(ctx, c.settings.Timeout)
	defer c.watchdog.stop()
	err := c.receive(&http.Response{StatusCode: reply.Status, Header: storedHeader(reply), Body: io.NopCloser(bytes.NewReader(reply.Body))})
	if err != nil && result.Reply == nil { // the operation's result is more than a reference, or it is no id of that kind
		return fmt.Errorf("%w; its reference is %q", api.ErrAlreadyDone, result.Reference)
	}
	return err
}

// replyWith stands in for the reply to a write that was settled with its reference.
func (c *call) replyWith(reference string) *journal.Reply {
	var field string
	body, _ := json.Marshal(reference) // no string fails
	switch fields := c.referenceFields(); {
	case len(fields) > 0:
		field = fields[0]
	case c.op.Proof != nil && c.op.Proof.Envelope != "": // which repeats the HTTP status, and is all that the reply has
		field, body = c.op.Proof.Envelope, []byte("200")
	default:
		return &journal.Reply{Status: http.StatusNoContent}
	}
	for _, name := range slices.Backward(strings.Split(field, ".")) {
		body = fmt.Appendf(nil, "{%q:%s}", name, body)
	}
	return &journal.Reply{Status: http.StatusOK, Body: body}
}

func storedHeader(reply *journal.Reply) http.Header {
	header := http.Header{}
	if reply.TrackingID != "" {
		header.Set("X-Zm-Trackingid", reply.TrackingID)
	}
	return header
}

func (c *call) noteReplay() {
	if c.options.Replayed != nil {
		*c.options.Replayed = true
	}
}
