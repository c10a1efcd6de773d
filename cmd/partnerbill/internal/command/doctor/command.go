package doctor

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// NewCommand returns the command "doctor".
func NewCommand() *cobra.Command {
	var target config.Target
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Check the settings, tokens and scopes, and the vendors' replies",
		Long: `doctor checks the settings, the token, the region and the scopes, and says how
to fix each fault. It makes a dozen reads and compares the replies with the
specs.

It never writes, and never asks for an invoice. Its output holds no secret and
no customer data, so it can be pasted into a bug report.

Exit status: 0 clean, 1 a check failed, 2 wrong settings, 3 only notes.`,
		Example: `  partnerbill doctor --sandbox
  partnerbill doctor > doctor.txt`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return runDoctor(cmd, target) },
	}
	target.Register(cmd)
	return cmd
}

func runDoctor(cmd *cobra.Command, target config.Target) error {
	settings, release, err := target.Settings()
	if err != nil {
		return printDiagnosis(cmd, Misconfigured(err), exit.With(exit.Usage, errors.New("the settings are wrong")))
	}
	defer release()
	report, err := Examine(cmd.Context(), settings)
	if err != nil {
		return err
	}
	switch report.Verdict() {
	case Fail:
		return printDiagnosis(cmd, report, errors.New("a check failed"))
	case Note:
		return printDiagnosis(cmd, report, exit.With(exit.Partial, errors.New("calls work, but see the notes")))
	default:
		return printDiagnosis(cmd, report, nil)
	}
}

// printDiagnosis returns outcome, unless the report cannot be written.
func printDiagnosis(cmd *cobra.Command, report Report, outcome error) error {
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "partnerbill %s, %s, %s/%s\n%v", cmd.Root().Version, runtime.Version(), runtime.GOOS, runtime.GOARCH, report)
	if err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	return outcome
}
