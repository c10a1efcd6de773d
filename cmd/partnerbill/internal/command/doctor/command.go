package doctor

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

var formats = []string{"text", "json"}

type flags struct {
	target  config.Target
	options Options
	format  string
}

// NewCommand returns the command "doctor".
func NewCommand() *cobra.Command {
	var f flags
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Check the settings, tokens and scopes, and the vendors' replies",
		Long: `doctor checks the settings, the token, the region and the scopes, and says how
to fix each fault. It makes a dozen reads and compares the replies with the
specs. With --all it makes every read that has no quota of its own, and says
which it could not try.

It never writes. Its output holds no secret and no customer data, so it can be
pasted into a bug report.

Exit status: 0 clean, 1 a check failed, 2 wrong settings, 3 only notes.`,
		Example: `  partnerbill doctor --sandbox
  partnerbill doctor --own-account
  partnerbill doctor --all --format json > doctor.json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.target.Register(cmd)
	cmd.Flags().BoolVar(&f.options.All, "all", false, "make every read that has no quota of its own")
	cmd.Flags().BoolVar(&f.options.OwnAccount, "own-account", false, "of Zoom, read only your own account's usage")
	cmd.Flags().StringVar(&f.format, "format", "text", "`format`: text or json")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (f *flags) run(cmd *cobra.Command) error {
	if f.format = strings.ToLower(f.format); !slices.Contains(formats, f.format) {
		return exit.With(exit.Usage, errors.New("--format: use text or json"))
	}
	settings, release, err := f.target.Settings()
	if err != nil {
		return f.print(cmd, Misconfigured(cmd.Context(), err), exit.With(exit.Usage, errors.New("the settings are wrong")))
	}
	defer release()
	report, err := Examine(cmd.Context(), settings, f.options)
	if err != nil {
		return err
	}
	switch report.Verdict() {
	case Fail:
		return f.print(cmd, report, errors.New("a check failed"))
	case Note:
		return f.print(cmd, report, exit.With(exit.Partial, errors.New("calls work, but see the notes")))
	default:
		return f.print(cmd, report, nil)
	}
}

// document is the report as JSON, which specgen drift reads.
type document struct {
	// Format is the version of this form. A new member does not raise it.
	Format   int     `json:"doctor_format"`
	Build    string  `json:"build"`
	Verdict  Verdict `json:"verdict"`
	Sections Report  `json:"sections"`
}

// print returns outcome, unless the report cannot be written.
func (f *flags) print(cmd *cobra.Command, report Report, outcome error) error {
	build := fmt.Sprintf("partnerbill %s, %s, %s/%s", cmd.Root().Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	var err error
	if f.format == "json" {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetIndent("", "  ")
		err = encoder.Encode(document{Format: 1, Build: build, Verdict: report.Verdict(), Sections: report})
	} else {
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n%v", build, report)
	}
	if err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	return outcome
}
