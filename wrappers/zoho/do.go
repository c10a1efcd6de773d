package zoho

import (
	"context"
	"path"
	"regexp"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Do calls an endpoint that has no method here, with the same tokens, pacing, retries and error handling as a method. The path
// follows the region's host, such as https://mail.zoho.eu, and so starts with /api. Anything but a GET is a write, unless the
// request says otherwise: it is sent at most once, and takes [api.IdempotencyKey].
//
// The JSON reply, with Zoho's envelope of status and data, is read into out by encoding/json; out may be nil.
// Use json.Number for ids, never float64. If out is a struct and the reply has none of its fields, the error is
// [api.ErrBadResponse]. Only nil and a *json.RawMessage accept an empty reply.
func (c *Client) Do(ctx context.Context, request api.Request, out any, opts ...api.CallOption) error {
	return pipeline.Do(ctx, c.c, serverOf(request.Path), request, out, opts)
}

var placeholder = regexp.MustCompile(`\{\w+\}`)

// serverOf returns the Mail host, unless the spec has the path on Zoho's other one.
func serverOf(requestPath string) string {
	for _, op := range zohomail.Operations() {
		if matches, _ := path.Match(placeholder.ReplaceAllString(op.Path, "*"), requestPath); matches {
			return op.Server
		}
	}
	return zohomail.OpGetOrganization.Server
}
