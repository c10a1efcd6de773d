package journal

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var outcomes = map[string]api.Outcome{"happened": api.Happened, "did-not-happen": api.DidNotHappen}

func newSettleCommand() *cobra.Command {
	var reference string
	cmd := &cobra.Command{
		Use:   "settle ID happened|did-not-happen",
		Short: "Record what became of a write in doubt",
		Long: `Record what became of a write in doubt. Nothing is sent to the vendor.

  happened        Its --key stays used, so the same command sends nothing.
                  With --reference, it then prints that and succeeds, so that a
                  script can go on. Without a key, it is a new write.
  did-not-happen  The same command is sent again.

A vendor can act on a request minutes after its reply was lost. Leave time for
that before you say did-not-happen: if that is wrong, the next run buys again.

An order's reference is its order_reference_id, not its order_number. It is not
checked: to correct it, settle the write again by its whole id.`,
		Args:              cobra.ExactArgs(2),
		ValidArgsFunction: complete,
		RunE: func(cmd *cobra.Command, args []string) error {
			outcome, ok := outcomes[args[1]]
			switch {
			case !ok:
				return exit.With(exit.Usage, fmt.Errorf("the outcome is %q: use happened or did-not-happen", args[1]))
			case cmd.Flags().Changed("reference") && (outcome != api.Happened || strings.TrimSpace(reference) == ""):
				return exit.With(exit.Usage, errors.New("--reference takes the vendor's id for a write that happened"))
			}
			return settle(cmd, args[0], outcome, reference)
		},
	}
	cmd.Flags().StringVar(&reference, "reference", "", "the vendor's `id` for what it made, such as an order")
	return cmd
}

func settle(cmd *cobra.Command, id string, outcome api.Outcome, reference string) error {
	journal, err := config.LoadJournal(os.Getenv)
	if err != nil {
		return err
	}
	defer journal.Close()
	writes, unread := api.WritesInDoubt(cmd.Context(), journal)
	writes = slices.DeleteFunc(writes, func(w write) bool { return w.ID != id && cli.ShortID(w.ID) != id })
	w := write{ID: id, Operation: "the write"} // one that is damaged or settled is not listed, and goes by its whole id
	if len(writes) == 1 {
		w = writes[0]
	}
	if reference == "" {
		err = api.Settle(cmd.Context(), journal, w.ID, outcome)
	} else {
		err = api.SettleWithReference(cmd.Context(), journal, w.ID, reference)
	}
	if len(writes) != 1 && (errors.Is(err, api.ErrInvalid) || errors.Is(err, api.ErrNotFound)) {
		return errors.Join(unread, fmt.Errorf("no write %q is in doubt in %s: it is settled, or in another journal. "+
			"'partnerbill journal' lists those in doubt, and its --help says how to choose a journal", id, journal.Place))
	} else if err != nil {
		return err
	}
	var next string
	switch {
	case outcome == api.DidNotHappen:
		next = "The same command will be sent again."
	case w.Keyless && w.Key != "":
		next = "It had no key, so the same command checks the total afresh."
	case w.Keyless:
		next = "It had no key, so the same command would make it a second time."
	case reference != "":
		next = "The same command will print its reference, and send nothing."
	default:
		next = "Its key stays used."
	}
	if outcome == api.Happened && !w.Keyless {
		next += " To add or correct its --reference, settle it again as " + w.ID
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
				choices = append(choices, cobra.CompletionWithDesc(cli.ShortID(w.ID), terminal.Line(w.Operation+" "+w.Key)))
			}
		}
	case 1:
		choices = []string{"happened", "did-not-happen"}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
