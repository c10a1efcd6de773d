package contract_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var classes = map[wire.ErrorClass]error{
	wire.ClassInvalid:      api.ErrInvalid,
	wire.ClassNotFound:     api.ErrNotFound,
	wire.ClassConflict:     api.ErrConflict,
	wire.ClassForbidden:    api.ErrForbidden,
	wire.ClassUnauthorized: api.ErrUnauthorized,
	wire.ClassRateLimited:  api.ErrRateLimited,
	wire.ClassServer:       api.ErrServer,
}

func TestEveryErrorCodeMatchesItsOwnSentinelAndClassAndNoOther(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	for _, call := range calls.All() {
		t.Run(call.Name, func(t *testing.T) {
			for _, code := range call.Operation.Errors {
				t.Run(code.Code, func(t *testing.T) {
					w := connect(t, sb)
					// Without end, since a client that is refused for its token tries once more.
					w.Inject(sandbox.Fault{Operation: call.Operation, Kind: sandbox.Refuse, Code: code, Times: -1})
					defer w.ClearFaults()

					_, err := call.Do(t.Context(), w.Clients)

					var refusal *api.Error
					require.ErrorAs(t, err, &refusal)
					assert.Equal(t, call.Operation.ID, refusal.Operation)
					assert.Equal(t, code.Code, refusal.Code)
					assert.Equal(t, code.Status, refusal.StatusCode)
					assert.Equal(t, []wire.ErrorClass{code.Class}, classesOf(err))
					if sentinels := sentinelsOf(err); assert.Len(t, sentinels, 1) {
						assert.Same(t, code, sentinels[0])
					}
					mayHaveApplied := call.Operation.Write && code.Class == wire.ClassServer
					assert.Equal(t, mayHaveApplied, errors.Is(err, api.ErrOutcomeUnknown), "outcome unknown")
				})
			}
		})
	}
}

func classesOf(err error) []wire.ErrorClass {
	var matched []wire.ErrorClass
	for class, sentinel := range classes {
		if errors.Is(err, sentinel) {
			matched = append(matched, class)
		}
	}
	return matched
}

// sentinelsOf tries err against every code of every operation.
func sentinelsOf(err error) []*wire.ErrorCode {
	var matched []*wire.ErrorCode
	for _, op := range spec.Operations() {
		for _, code := range op.Errors {
			if errors.Is(err, code) {
				matched = append(matched, code)
			}
		}
	}
	return matched
}
