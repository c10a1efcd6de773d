// Package commandtest runs a command inside a test's process, as main would.
package commandtest

import (
	"bytes"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// Run requires args, given to a root that has these commands, to end with status.
// It returns standard error on one line, so that a test does not depend on where a message wraps.
func Run(tb testing.TB, commands []*cobra.Command, status exit.Status, stdin string, args ...string) (stdout, stderr string) {
	tb.Helper()
	var out, errOut bytes.Buffer
	root := &cobra.Command{Use: "partnerbill"}
	root.AddCommand(commands...)
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&out)
	root.SetErr(&errOut)
	require.Equal(tb, status, command.Run(tb.Context(), root, args...), "%q\n%s", args, &errOut)
	return out.String(), strings.Join(strings.Fields(errOut.String()), " ")
}
