package pipeline

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

const maxErrorBody = 64 << 10

var errTooLarge = errors.New("too large")

// receive turns a reply into the call's result or its error.
func (c *call) receive(resp *http.Response) error {
	c.status, c.trackingID = resp.StatusCode, resp.Header.Get("X-Zm-Trackingid")
	if resp.StatusCode/100 == 2 {
		return c.accept(c, resp)
	}
	body, _ := c.readAll(resp, maxErrorBody) // the status says enough, if the body breaks off
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	refusal, _ := c.readRefusal(reply)
	return c.refused(reply, refusal)
}

func (c *call) readReply(resp *http.Response) (Reply, error) {
	body, err := c.readAll(resp, c.settings.MaxResponseSize)
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	switch {
	case errors.Is(err, errTooLarge):
		return reply, c.unusable(reply, fmt.Errorf("the reply is over the limit of %d bytes", c.settings.MaxResponseSize))
	case err != nil && c.op.Write:
		return reply, c.unusable(reply, fmt.Errorf("the reply broke off: %w", err))
	case err != nil:
		return reply, c.brokeOff(err)
	}
	return reply, nil
}

// brokeOff is a read's reply that the network cut short. It is no *api.Error, so it is tried again.
func (c *call) brokeOff(err error) error {
	return fmt.Errorf("%w: the reply broke off: %w", api.ErrBadResponse, err)
}

const (
	// maxPooled keeps one huge reply from pinning its buffer.
	maxPooled = 1 << 20
	// maxAnnounced is the largest Content-Length that is trusted when memory is set aside for a reply.
	maxAnnounced = 32 << 20
)

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// readAll reads at most limit bytes of a reply, and ends the attempt.
func (c *call) readAll(resp *http.Response, limit int64) (string, error) {
	defer c.watchdog.stop()
	defer resp.Body.Close()
	buffer := buffers.Get().(*bytes.Buffer)
	buffer.Reset()
	if resp.ContentLength > 0 && resp.ContentLength <= min(limit, maxAnnounced) {
		buffer.Grow(int(resp.ContentLength) + bytes.MinRead)
	}
	n, err := buffer.ReadFrom(io.LimitReader(resp.Body, min(limit, 1<<62)+1))
	if err != nil {
		err = c.watchdog.explain(err)
	}
	if n > limit {
		err = cmp.Or(err, errTooLarge)
		buffer.Truncate(int(min(limit, maxErrorBody)))
	}
	body := buffer.String()
	if buffer.Cap() <= maxPooled {
		buffers.Put(buffer)
	}
	c.capture(resp, body)
	return body, err
}

func (c *call) capture(resp *http.Response, body string) {
	if c.options.Capture != nil {
		c.options.Capture(resp.StatusCode, resp.Header, body)
	}
}
