package sandbox

import (
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/sandbox"
)

func run(t *testing.T, status exit.Status, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	return commandtest.Run(t, []*cobra.Command{NewCommand()}, status, stdin, append([]string{"sandbox", "--listen", ":0"}, args...)...)
}

func TestPrintedSeedIsTakenBack(t *testing.T) {
	printed, _ := run(t, exit.Complete, "", "--print-seed", "--clock", "2027-01-01")
	assert.Contains(t, printed, "renewal: 2027-01-22\n")
	again, _ := run(t, exit.Complete, strings.ReplaceAll(printed, "\n", "\r\n"), "--print-seed", "--seed", "-")
	assert.Equal(t, printed, again)
}

func TestWrongStartIsWrongUsageAndServesNothing(t *testing.T) {
	for cause, args := range map[string][]string{
		`standard input: line 2: customers[0]: unknown field "nmae"`: {"--seed", "-"},
		"missing.yaml":         {"--seed", "missing.yaml"},
		"name is empty":        {"--seed", ""},
		`--clock is "today"`:   {"--clock", "today"},
		`--reading is "taxes"`: {"--reading", "tax_in_lines,taxes"},
	} {
		stdout, stderr := run(t, exit.Usage, "customers:\n- nmae: Quay\n", args...)
		assert.Contains(t, stderr, cause)
		assert.Empty(t, stdout)
	}
}

func TestResetGoesBackToWhatTheFlagsSaid(t *testing.T) {
	var f seedFlags
	cmd := &cobra.Command{}
	f.register(cmd)
	require.NoError(t, cmd.ParseFlags(strings.Fields("--customers 2 --clock 2027-01-31 --stopped-clock --reading tax_in_lines --reading ties_reorder")))
	options, err := f.options(cmd)
	require.NoError(t, err)
	sb := sandbox.New(options...)
	defer sb.Close()

	sb.Advance(time.Hour)
	sb.Reset()

	assert.Len(t, sb.Customers(), 8)
	assert.Equal(t, time.Date(2027, 1, 31, 0, 0, 0, 0, time.UTC), sb.Now())
	assert.Equal(t, []sandbox.Reading{sandbox.TiesReorder, sandbox.TaxInLines}, sb.Readings())
}
