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
func (x *call) keepReplyBody() *string {
	kept, capture := new(string), x.options.Capture
	x.options.Capture = func(status int, header http.Header, body string) {
		if *kept = body; capture != nil {
			capture(status, header, body)
		}
	}
	return kept
}

// storable is the call's reply as the journal may hold it.
func (x *call) storable(body string) *journal.Reply {
	body = x.secrets.HideInJSON(text.Redact(body, x.token))
	return &journal.Reply{Status: x.status, TrackingID: x.trackingID, Body: []byte(body)}
}

// replay takes a stored reply through the same stage as a fresh one, so that it gives the same result and error.
func (x *call) replay(ctx context.Context, reply *journal.Reply) error {
	defer x.noteReplay(true)
	if reply == nil {
		return api.ErrAlreadyDone
	}
	header := http.Header{}
	if reply.TrackingID != "" {
		header.Set("X-Zm-Trackingid", reply.TrackingID)
	}
	_, x.watchdog = watch(ctx, x.settings.Timeout)
	defer x.watchdog.stop()
	return x.receive(&http.Response{StatusCode: reply.Status, Header: header, Body: io.NopCloser(bytes.NewReader(reply.Body))})
}

func (x *call) noteReplay(replayed bool) {
	if x.replayed = replayed; x.options.Replayed != nil {
		*x.options.Replayed = replayed
	}
}
