package pipeline

import (
	"errors"
	"fmt"
	"net/http"
	"net/textproto"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// discreetTransport keeps a Location that cannot be parsed out of errors. net/http would quote it, with a download's signature.
type discreetTransport struct{ next http.RoundTripper }

func (t discreetTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	next := t.next
	if next == nil {
		next = http.DefaultTransport
	}
	resp, err := next.RoundTrip(req)
	if _, malformed := errors.AsType[textproto.ProtocolError](err); malformed {
		return nil, fmt.Errorf("%w: the reply has a malformed header", api.ErrBadResponse)
	} else if err != nil || resp == nil {
		return resp, err
	}
	if resp.Request == nil {
		resp.Request = req
	}
	if location := resp.Header.Get("Location"); location != "" {
		if _, err := req.URL.Parse(location); err != nil {
			resp.Header.Del("Location") // so it is a redirect that is not followed
		}
	}
	return resp, nil
}

// refusedElsewhere returns the error for a 401 from the host that a download was redirected to, and otherwise nil.
// That host never saw the token, so its refusal says nothing about it.
func (c *call) refusedElsewhere(req *http.Request, resp *http.Response) error {
	if resp.StatusCode != http.StatusUnauthorized || resp.Request.Response == nil || isSameOrigin(req.URL, resp.Request.URL) {
		return nil
	}
	c.status = resp.StatusCode
	_, _ = c.readAll(resp, maxErrorBody) // the body is not kept, since it can quote the link's signature
	return c.refused(Reply{Status: resp.StatusCode, Header: resp.Header}, Refusal{
		Class: api.ErrForbidden, Message: "the download was redirected to another host, which refused it", Advice: "ask for the file again",
	})
}
