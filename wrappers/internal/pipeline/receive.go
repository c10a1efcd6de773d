package pipeline

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

const maxErrorBody = 64 << 10

var errTooLarge = errors.New("too large")

// receive turns a reply into the call's result or its error.
func (x *call) receive(resp *http.Response) error {
	x.status, x.trackingID = resp.StatusCode, resp.Header.Get("X-Zm-Trackingid")
	if resp.StatusCode/100 == 2 {
		return x.accept(x, resp)
	}
	body, _ := x.readAll(resp, maxErrorBody) // the status says enough, if the body breaks off
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	refusal, _ := x.vendor.Refusal(x.redacted(reply))
	return x.refused(reply, refusal)
}

// acceptJSON decodes a reply into v, unless it is an error under a 2xx status.
func acceptJSON[T any](x *call, resp *http.Response, v *T) (Reply, error) {
	reply, err := x.readReply(resp)
	if err != nil {
		return reply, err
	}
	members, err := decode.Into(reply.Body, v)
	reply.Expected = members.Known > 0
	if err != nil || members.Unknown > 0 || x.vendor.Enveloped {
		if refusal, ok := x.vendor.Refusal(x.redacted(reply)); ok {
			return reply, x.refused(reply, refusal)
		}
	}
	if err == nil && members.Known == 0 && members.Unknown > 0 {
		err = errors.New("it has none of the expected fields")
	}
	if err != nil {
		return reply, x.unusable(reply, fmt.Errorf("cannot read the reply: %w", err))
	}
	return reply, nil
}

// acceptEmpty takes a reply that should have no body. Any JSON that is no error will do; a gateway's page will not.
func acceptEmpty(x *call, resp *http.Response) error {
	reply, err := x.readReply(resp)
	if err != nil || strings.TrimSpace(reply.Body) == "" {
		return err
	}
	if refusal, ok := x.vendor.Refusal(x.redacted(reply)); ok {
		return x.refused(reply, refusal)
	}
	if _, err := decode.Into(reply.Body, &struct{}{}); err != nil {
		return x.unusable(reply, fmt.Errorf("cannot read the reply: %w", err))
	}
	return nil
}

func (x *call) readReply(resp *http.Response) (Reply, error) {
	body, err := x.readAll(resp, x.settings.MaxResponseSize)
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	switch {
	case errors.Is(err, errTooLarge):
		return reply, x.unusable(reply, fmt.Errorf("the reply is over the limit of %d bytes", x.settings.MaxResponseSize))
	case err != nil && x.op.Write:
		return reply, x.unusable(reply, fmt.Errorf("the reply broke off: %w", err))
	case err != nil:
		return reply, x.brokeOff(err)
	}
	return reply, nil
}

// brokeOff is a read's reply that the network cut short. It is no *api.Error, so it is tried again.
func (x *call) brokeOff(err error) error {
	return fmt.Errorf("%w: the reply broke off: %w", api.ErrBadResponse, err)
}

// maxPooled keeps one huge reply from pinning its buffer.
const maxPooled = 1 << 20

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// readAll reads at most limit bytes of a reply, and ends the attempt.
func (x *call) readAll(resp *http.Response, limit int64) (string, error) {
	defer x.watchdog.stop()
	defer resp.Body.Close()
	buffer := buffers.Get().(*bytes.Buffer)
	buffer.Reset()
	n, err := buffer.ReadFrom(io.LimitReader(resp.Body, min(limit, 1<<62)+1))
	if err != nil {
		err = x.watchdog.explain(err)
	}
	if n > limit {
		err = cmp.Or(err, errTooLarge)
		buffer.Truncate(int(min(limit, maxErrorBody)))
	}
	body := buffer.String()
	if buffer.Cap() <= maxPooled {
		buffers.Put(buffer)
	}
	x.capture(resp, body)
	return body, err
}

func (x *call) capture(resp *http.Response, body string) {
	if x.options.Capture != nil {
		x.options.Capture(resp.StatusCode, resp.Header, body)
	}
}
