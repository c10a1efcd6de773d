//go:build integration && unix

package cli

import (
	"testing"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestSheetOf300EndsWithEachChangeOnceDespiteFaultsAndKills(t *testing.T) {
	t.Parallel()
	sheetTrial{customers: 300, kills: 3, failing: 0.3, faults: []sandbox.FaultKind{
		sandbox.ServerError, sandbox.Drop, sandbox.ApplyThenDrop, sandbox.ApplyThenServerError,
	}}.run(t)
}
