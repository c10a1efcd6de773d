package command_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// runFlags prints what a command with flags of each kind makes of line.
func runFlags(t *testing.T, status exit.Status, line string) (stdout, stderr string) {
	t.Helper()
	cmd := &cobra.Command{Use: "buy"}
	key, days := cmd.Flags().StringP("key", "k", "", ""), cmd.Flags().Int("days", 0, "")
	yes, customers := cmd.Flags().BoolP("yes", "y", false, ""), cmd.Flags().StringArray("customer", nil, "")
	cmd.Run = func(cmd *cobra.Command, args []string) {
		_, _ = fmt.Fprintf(cmd.OutOrStdout(), "%q %d %t %v %v", *key, *days, *yes, *customers, args)
	}
	return commandtest.Run(t, []*cobra.Command{cmd}, status, "", strings.Fields(line)...)
}

func TestFlagIsReadAsItsAuthorMeantIt(t *testing.T) {
	for line, want := range map[string]string{
		"buy --days 030":                        `"" 30 false [] []`,
		"buy --days=-009":                       `"" -9 false [] []`,
		"buy --days 00":                         `"" 0 false [] []`,
		"buy --days 0x10":                       `"" 16 false [] []`,
		"buy --days -5 --key -":                 `"-" -5 false [] []`,
		"buy --key=--yes -y":                    `"--yes" 0 true [] []`,
		"buy --customer -yX_9 --customer --Zx9": `"" 0 false [-yX_9 --Zx9] []`,
		"buy -k 010 --key 010 -y --yes=1":       `"010" 0 true [] []`,
		"buy -k a -- --key --yes":               `"a" 0 false [] [--key --yes]`,
	} {
		stdout, _ := runFlags(t, exit.Complete, line)
		assert.Equal(t, want, stdout, line)
	}
}

func TestFlagThatWouldSwallowOrDropInputIsRefused(t *testing.T) {
	for line, want := range map[string]string{
		"buy --key --yes":                       "--key needs a value, and --yes is a flag",
		"buy -yk -y":                            "write --key=-y",
		"buy --key --dryrun":                    "--dryrun is a flag",
		"buy --customer --days=3":               "--days=3 is a flag",
		"buy --key -- -y":                       "-- is a flag",
		"--env-file --yes buy":                  "--env-file needs a value",
		"buy --key a -k b":                      `--key is given twice, as "a" and as "b"`,
		"buy --yes=false -y":                    "--yes is given twice",
		"--encoding gbk buy --encoding=big5 -y": "--encoding is given twice",
		"buy --days 1.5":                        "use a whole number",
	} {
		stdout, stderr := runFlags(t, exit.Usage, line)
		assert.Empty(t, stdout, line)
		assert.Contains(t, stderr, want, line)
	}
}
