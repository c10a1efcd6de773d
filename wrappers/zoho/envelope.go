package zoho

import (
	"cmp"
	"context"
	"reflect"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// data makes a call, and returns what the reply's envelope holds.
func data[Envelope, Data any](ctx context.Context, c *pipeline.Client, r *wire.Request, opts []api.CallOption) (*Data, error) {
	envelope, err := pipeline.JSON[Envelope](ctx, c, r, opts)
	if err != nil {
		return nil, err
	}
	return decode.Field(reflect.ValueOf(envelope).Elem(), "data").Addr().Interface().(*Data), nil
}

// cause is where Zoho names the reason for a refusal.
type cause struct {
	ErrorCode string `json:"errorCode"`
	MoreInfo  string `json:"moreInfo"`
}

// readRefusal reads Zoho's error formats, which can come under any HTTP status.
func (r Region) readRefusal(reply pipeline.Reply) (pipeline.Refusal, bool) {
	// Each part is read on its own, so that one of an odd shape does not hide another.
	var head struct {
		Status struct {
			Code        string `json:"code"`
			Description string `json:"description"`
			MoreInfo    string `json:"moreInfo"`
		} `json:"status"`
	}
	var rest struct {
		Data      cause  `json:"data"`
		ErrorCode string `json:"errorCode"`
	}
	_ = decode.Into(reply.Body, &head)
	_ = decode.Into(reply.Body, &rest)
	// A missing scope comes as [2, {"errorCode": …}].
	if body := strings.TrimSpace(reply.Body); strings.HasPrefix(body, "[") {
		_, second, _ := strings.Cut(body, ",")
		_ = decode.Into("["+second, &rest)
	}

	code := cmp.Or(rest.Data.ErrorCode, rest.ErrorCode)
	status, _ := strconv.Atoi(head.Status.Code)
	failed := code != "" || head.Status.Code != "" && status/100 != 2
	refusal := pipeline.Refusal{Message: head.Status.Description, Status: status}
	if more := cmp.Or(head.Status.MoreInfo, rest.Data.MoreInfo); more != "" {
		refusal.Message = strings.TrimPrefix(refusal.Message+": "+more, ": ")
	}
	if failed {
		refusal.Codes = []string{cmp.Or(code, head.Status.Code)}
	}
	switch code {
	case "INVALID_OAUTHTOKEN":
		refusal.Class, refusal.Advice = api.ErrUnauthorized, "the token has expired, was revoked, or belongs to another region than "+string(r)
	case "INVALID_OAUTHSCOPE": // under HTTP 401, where a new token would not help
		refusal.Class, refusal.Advice = api.ErrMissingScope, "make a refresh token with a scope for this operation"
	case "URL_ROLLING_THROTTLES_LIMIT_EXCEEDED":
		refusal.Class, refusal.Advice = api.ErrRateLimited, "Zoho may refuse more for some minutes; lower the client's rate"
	}
	return refusal, failed
}
