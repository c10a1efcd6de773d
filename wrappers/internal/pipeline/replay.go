package pipeline

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/text"
)

// keepReplyBody returns where the body of the call's latest reply will be.
func (c *call) keepReplyBody() *string {
	kept, capture := new(string), c.options.Capture
	c.options.Capture = func(status int, header http.Header, body string) {
		if *kept = body; capture != nil {
			capture(status, header, body)
		}
	}
	return kept
}

// storable is the call's reply as the journal may hold it.
func (c *call) storable(body string) *journal.Reply {
	body = c.secrets.HideInJSON(text.Redact(body, c.token))
	return &journal.Reply{Status: c.status, TrackingID: c.trackingID, Body: []byte(body)}
}

// replay takes a stored reply through the same stage as a fresh one, so that it gives the same result and error.
func (c *call) replay(ctx context.Context, reply *journal.Reply) error {
	defer c.noteReplay(true)
	if reply == nil {
		return api.ErrAlreadyDone
	}
	header := http.Header{}
	if reply.TrackingID != "" {
		header.Set("X-Zm-Trackingid", reply.TrackingID)
	}
	_, c.watchdog = watch(ctx, c.settings.Timeout)
	defer c.watchdog.stop()
	return c.receive(&http.Response{StatusCode: reply.Status, Header: header, Body: io.NopCloser(bytes.NewReader(reply.Body))})
}

func (c *call) noteReplay(replayed bool) {
	if c.replayed = replayed; c.options.Replayed != nil {
		*c.options.Replayed = replayed
	}
}
