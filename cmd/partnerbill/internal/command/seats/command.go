// Package seats is the command that changes how many licences a customer pays for at Zoom.
package seats

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

const forms = "use 'seats subscription NUMBER', 'seats account ID' or 'seats apply FILE'"

// NewCommand returns the command "seats".
func NewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "seats",
		Short: "Change how many Zoom licences a customer has",
		Long: `Change the seats of a Commerce subscription, or the hosts of a sub account.

--from and --to are both totals: five more than ten is --from 10 --to 15.
Nothing is sent unless the customer has exactly --from. Without the two flags,
it shows what the customer has. 'seats apply' makes many changes from a sheet.`,
		Example: `  partnerbill seats subscription A-S00042017
  partnerbill seats subscription A-S00042017 --from 10 --to 15
  partnerbill seats account hD4rb0rDentalQ7x2LmNvA --from 6 --to 8
  partnerbill seats account "Harbor Dental" --from 6 --to 8 --format json
  partnerbill seats apply cuts.xlsx --dry-run`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return fmt.Errorf("unknown command %q: %s", args[0], forms)
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.SetFlagErrorFunc(func(failed *cobra.Command, err error) error {
		if failed == cmd {
			return fmt.Errorf("%w: %s", err, forms)
		}
		return err
	})
	cmd.AddCommand(newSubscriptionCommand(), newAccountCommand(), newApplyCommand())
	return cmd
}

func newSubscriptionCommand() *cobra.Command {
	var (
		flags flags
		s     subscription
	)
	cmd := &cobra.Command{
		Use:   "subscription NUMBER [--from TOTAL --to TOTAL]",
		Short: "Change the seats of a Zoom Commerce subscription",
		Long: `Show the seats before and after with Zoom's price, ask, place one order, and
wait for it. 'partnerbill renewals' shows subscriptions with their numbers.
In place of NUMBER, give the name of a customer that has one subscription.

--at-term-end dates the change on the term's end date, the latest day that Zoom
allows. It is inferred, and not documented, that the seats stay until that day,
and that the renewal bills the new total. An evergreen term has no such day.`,
		Example: `  partnerbill seats subscription A-S00042017 --from 10 --to 15 --dry-run
  partnerbill seats subscription A-S00042017 --from 15 --to 12 --at-term-end
  partnerbill seats subscription A-S00042017 --from 10 --to 15 --yes --key T-81`,
		Args: oneID("the subscription's number or its customer's name"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s.number, s.change.From, s.change.To = args[0], int(flags.from), int(flags.to)
			return flags.run(cmd, &s)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&s.change.Line, "line", "", "which line, by its product's `name` or its id")
	cmd.Flags().BoolVar(&s.change.AtTermEnd, "at-term-end", false, "change on the term's end date, and not today")
	cmd.Flags().StringVar(&s.change.PONumber, "po-number", "", "your purchase order `number`")
	cmd.Flags().StringVar(&s.invoiceOwner, "invoice-owner", "", "the CRM number (`id`) of your account to bill")
	return cmd
}

func newAccountCommand() *cobra.Command {
	var (
		flags flags
		a     account
	)
	cmd := &cobra.Command{
		Use:   "account ID [--from TOTAL --to TOTAL]",
		Short: "Change the hosts of a sub account's base plan or add-on",
		Long: `Show the hosts before and after, ask, change them once, and wait until the plan
shows it. The plan keeps its type. Zoom has no preview of the price here.
In place of ID, give the customer's whole name or Zoom account number.`,
		Example: `  partnerbill seats account hD4rb0rDentalQ7x2LmNvA --from 6 --to 8
  partnerbill seats account hD4rb0rDentalQ7x2LmNvA --addon zroom_yearly \
      --from 4 --to 3`,
		Args: oneID("the sub account's id or name"),
		RunE: func(cmd *cobra.Command, args []string) error {
			// The base plan must not change in place of an add-on whose variable was not set.
			if a.addon = strings.TrimSpace(a.addon); a.addon == "" && cmd.Flags().Changed("addon") {
				return exit.With(exit.Usage, errors.New("--addon is empty"))
			}
			a.id, a.from, a.to = args[0], int(flags.from), int(flags.to)
			return flags.run(cmd, &a)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&a.addon, "addon", "", "change the add-on with this plan `code`")
	return cmd
}

func oneID(what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return exit.With(exit.Usage, errors.New("give "+what+", and the totals as --from and --to"))
		}
		return nil
	}
}
