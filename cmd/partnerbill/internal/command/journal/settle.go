package journal

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/writing"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var outcomes = map[string]api.Outcome{"happened": api.Happened, "did-not-happen": api.DidNotHappen}

func newSettleCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "settle ID happened|did-not-happen",
		Short: "Record what became of a write in doubt",
		Long: `Record what became of a write in doubt. Nothing is sent to the vendor.

  happened        Its --key stays used, so the same command sends nothing.
                  Without a key, the same command is a new write.
  did-not-happen  The same command is sent again.

A vendor can act on a request minutes after its reply was lost. Leave time for
that before you say did-not-happen: if that is wrong, the next run buys again.`,
		Args:              cobra.ExactArgs(2),
		ValidArgsFunction: complete,
		RunE:              func(cmd *cobra.Command, args []string) error { return settle(cmd, args[0], args[1]) },
	}
}

func settle(cmd *cobra.Command, id, word string) error {
	outcome, ok := outcomes[word]
	if !ok {
		return exit.With(exit.Usage, fmt.Errorf("the outcome is %q: use happened or did-not-happen", word))
	}
	journal, err := config.LoadJournal(os.Getenv)
	if err != nil {
		return err
	}
	defer journal.Close()
	writes, unread := api.WritesInDoubt(cmd.Context(), journal)
	writes = slices.DeleteFunc(writes, func(w write) bool { return w.ID != id && writing.ShortID(w) != id })
	if len(writes) != 1 {
		return errors.Join(unread, fmt.Errorf("no write %q is in doubt in %s: 'partnerbill journal' lists those that are", id, journal.Place))
	}
	w := writes[0]
	if err := api.Settle(cmd.Context(), journal, w.ID, outcome); err != nil {
		return err
	}
	next := "The same command will be sent again."
	if outcome == api.Happened && w.Key != "" {
		next = "Its key stays used."
	} else if outcome == api.Happened {
		next = "It had no key, so the same command would make it a second time."
	}
	out := terminal.For(cmd.OutOrStdout())
	_, err = fmt.Fprintln(out, out.Wrap(terminal.Line(fmt.Sprintf("Recorded that %s %s. %s", w.Operation, outcome, next))))
	return err
}

func complete(cmd *cobra.Command, args []string, _ string) (choices []cobra.Completion, _ cobra.ShellCompDirective) {
	switch len(args) {
	case 0:
		if journal, err := config.LoadJournal(os.Getenv); err == nil {
			defer journal.Close()
			writes, _ := api.WritesInDoubt(cmd.Context(), journal) // a completion has nowhere to report
			for _, w := range writes {
				choices = append(choices, cobra.CompletionWithDesc(writing.ShortID(w), terminal.Line(w.Operation+" "+w.Key)))
			}
		}
	case 1:
		choices = []string{"happened", "did-not-happen"}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
