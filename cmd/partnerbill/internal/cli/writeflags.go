package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// WriteFlags are the flags that every command that writes has.
type WriteFlags struct {
	DryRun bool
	Key    string
	// Looks is set for a write that looks for its own earlier tries.
	Looks bool

	yes bool
}

// Register adds the flags to cmd.
func (f *WriteFlags) Register(cmd *cobra.Command) {
	f.RegisterKeyless(cmd)
	cmd.Flags().StringVar(&f.Key, "key", "", "runs with this `text` take effect once in 90 days")
}

// RegisterKeyless adds all the flags but --key.
func (f *WriteFlags) RegisterKeyless(cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&f.yes, "yes", "y", false, "send without asking")
	cmd.Flags().BoolVar(&f.DryRun, "dry-run", false, "show the request, and send nothing")
}

// Check refuses a key that cannot be used. An empty one is most likely a script's variable that was not set.
func (f WriteFlags) Check(cmd *cobra.Command) error {
	switch {
	case cmd.Flags().Changed("key") && strings.TrimSpace(f.Key) == "":
		return exit.With(exit.Usage, errors.New("--key is empty"))
	case utf8.RuneCountInString(f.Key) > api.MaxKeyLength:
		return exit.With(exit.Usage, fmt.Errorf("--key may have %d characters", api.MaxKeyLength))
	}
	return nil
}

// Confirm returns nil if --yes is set, or the person at the terminal answers question with yes.
func (f WriteFlags) Confirm(cmd *cobra.Command, question string) error {
	if f.yes {
		return nil
	}
	prompt := terminal.Prompt{In: cmd.InOrStdin(), Out: cmd.ErrOrStderr()}
	if !prompt.Interactive() || !terminal.Is(prompt.Out) { // nobody can agree to what they are not shown
		return exit.With(exit.Usage, errors.New("nothing was sent: there is no terminal to ask on, so add --yes, or --dry-run"))
	}
	answer, err := prompt.Ask(cmd.Context(), question+" [y/N]")
	if err != nil {
		cmd.PrintErrln() // the person has not ended the line
	}
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case err != nil || !strings.EqualFold(answer, "y") && !strings.EqualFold(answer, "yes"):
		return errors.New("nothing was sent")
	}
	return nil
}
