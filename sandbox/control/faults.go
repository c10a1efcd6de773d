package control

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

var faultKinds = map[string]sandbox.FaultKind{
	"refuse":                  sandbox.Refuse,
	"server_error":            sandbox.ServerError,
	"rate_limit":              sandbox.RateLimit,
	"drop":                    sandbox.Drop,
	"apply_then_drop":         sandbox.ApplyThenDrop,
	"apply_then_server_error": sandbox.ApplyThenServerError,
	"hang":                    sandbox.Hang,
	"drop_then_apply":         sandbox.DropThenApply,
	"server_error_then_apply": sandbox.ServerErrorThenApply,
	"hang_then_apply":         sandbox.HangThenApply,
}

// faultRequest is a [sandbox.Fault] by names.
type faultRequest struct {
	Kind      string  `json:"kind"`
	API       string  `json:"api"`
	Operation string  `json:"operation"`
	Match     string  `json:"match"`
	Code      string  `json:"code"`
	Times     int     `json:"times"`
	Rate      float64 `json:"rate"`
}

func (c controls) inject(w http.ResponseWriter, _ *http.Request, body faultRequest) error {
	kind, ok := faultKinds[body.Kind]
	switch {
	case !ok:
		return fmt.Errorf("the kind is %q: use one of %s", body.Kind, strings.Join(slices.Sorted(maps.Keys(faultKinds)), ", "))
	case body.Rate < 0 || body.Rate > 1:
		return errors.New("the rate is not between 0 and 1")
	case body.Operation == "" && body.API+body.Code != "":
		return errors.New("an api or a code needs an operation")
	case body.Code != "" && kind != sandbox.Refuse:
		return errors.New("a code needs the kind refuse")
	}
	fault := sandbox.Fault{Kind: kind, Match: body.Match, Times: body.Times, Rate: body.Rate}
	if body.Operation != "" {
		var err error
		if fault.Operation, err = findOperation(body.API, body.Operation); err != nil {
			return err
		}
	}
	if body.Code != "" {
		if fault.Code = fault.Operation.ErrorCode(body.Code); fault.Code == nil {
			return fmt.Errorf("%s has no code %q", body.Operation, body.Code)
		}
	}
	c.sb.Inject(fault)
	w.WriteHeader(http.StatusNoContent)
	return nil
}

// findOperation needs api only for an id that two APIs have.
func findOperation(api, id string) (*wire.Operation, error) {
	found := slices.DeleteFunc(slices.Concat(commerce.Operations(), billing.Operations(), zohomail.Operations()),
		func(op *wire.Operation) bool { return op.ID != id || api != "" && op.API != api })
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("there is no operation %q: use an operationId of the specs", strings.TrimSpace(api+" "+id))
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%s is in %s and in %s: name one as the api", id, found[0].API, found[1].API)
}
