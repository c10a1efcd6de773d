package seats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type applyFlags struct {
	cli.WriteFlags

	target   config.Target
	output   cli.ReportOutput
	maxPrice price
}

func newApplyCommand() *cobra.Command {
	var f applyFlags
	cmd := &cobra.Command{
		Use:   "apply FILE (--dry-run | --key NAME)",
		Short: "Make many changes from a sheet",
		Long: `Preview every row of a CSV file or a workbook, ask once, and make the changes.

A row has a customer or a subscription, a product, and the totals from and to.
The output of 'partnerbill licenses' is such a sheet once you add a column to:
bought is its from, and a row with no to is skipped.

To finish after any failure, run it again with the same --key. It repeats
nothing, even if rows were sorted or added.`,
		Example: `  partnerbill licenses -o cuts.xlsx
  partnerbill seats apply cuts.xlsx --dry-run
  partnerbill seats apply cuts.xlsx --key cuts-2027-03 -o result.xlsx`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return exit.With(exit.Usage, errors.New("give one file, with the columns customer, product, from and to"))
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.Register(cmd)
	cmd.Flags().Lookup("dry-run").Usage = "show the preview, and send nothing"
	cmd.Flags().Var(&f.maxPrice, "max-price", "send no row at a higher or unknown price")
	f.output.Register(cmd)
	f.target.Register(cmd)
	return cmd
}

func (f *applyFlags) run(cmd *cobra.Command, path string) error {
	if err := cmp.Or(f.Check(cmd), f.output.Settle(cmd, path)); err != nil {
		return exit.With(exit.Usage, err)
	}
	if f.Key == "" && !f.DryRun {
		return exit.With(exit.Usage, errors.New("give --key NAME, by which a second run knows what this one has made; or --dry-run"))
	}
	rows, err := readSheet(input.Of(cmd), path)
	if err != nil {
		return err
	}
	conn, release, err := f.target.Connect(config.VendorZoom)
	if err != nil {
		return err
	}
	defer release()
	return f.SendMany(cmd, conn, func(clients config.Clients) error {
		stderr := terminal.For(cmd.ErrOrStderr())
		update, erase := stderr.Status()
		progress := func(p reseller.Progress) { update(fmt.Sprintf("Checking the rows: %d%%", 100*p.Done/max(p.Found, 1))) }
		sheet, err := reseller.PreviewSeats(cmd.Context(), reseller.Vendors{Zoom: clients.Zoom}, rows, reseller.SeatOptions{
			Key: f.Key, MaxPrice: f.maxPrice.Decimal, Progress: func(p reseller.Progress) { progress(p) },
		})
		if erase(); errors.Is(err, api.ErrInvalid) {
			return exit.With(exit.Usage, fmt.Errorf("%s: %w", input.Name(path), err))
		} else if err != nil {
			return err
		}

		if !f.DryRun && countOf(sheet.Rows, reseller.SeatReady) > 0 {
			if err := f.ask(cmd, conn, sheet); err != nil {
				return err
			}
			exit.SetLastWord(cmd.Context(), exit.With(exit.Unknown, errors.New("interrupted: run the same command again to finish")))
			update, erase = stderr.Status()
			progress = func(p reseller.Progress) { update(fmt.Sprintf("Changing seats: %d of %d", p.Done, p.Found)) }
			_ = sheet.Apply(cmd.Context()) // each row has its own error
			erase()
		}
		return f.conclude(cmd, sheet)
	})
}

// ask shows the preview on standard error, where the question is.
func (f *applyFlags) ask(cmd *cobra.Command, conn config.Connection, sheet *reseller.SeatSheet) error {
	if !f.Asks() {
		return nil
	}
	stderr := terminal.For(cmd.ErrOrStderr())
	if err := (output.Printer{Stream: stderr, Format: output.Table}).Print(sheetDocument(sheet)); err != nil {
		return fmt.Errorf("nothing was sent: %w", err)
	}
	remark(stderr, sheet, true)
	first := slices.IndexFunc(sheet.Rows, func(r reseller.SeatResult) bool { return r.Outcome == reseller.SeatReady })
	cmd.PrintErrln(cli.Destination(conn, sheet.Rows[first].Preview))
	return f.Confirm(cmd, "Make "+count(countOf(sheet.Rows, reseller.SeatReady), "change")+"?")
}

// conclude prints the report, and returns the error that has the exit status.
func (f *applyFlags) conclude(cmd *cobra.Command, sheet *reseller.SeatSheet) error {
	status := f.statusOf(sheet.Rows)
	if status != nil {
		exit.SetLastWord(cmd.Context(), status)
	}
	d := sheetDocument(sheet)
	d.Notes = slices.Concat(input.Warned(cmd), d.Notes)
	unprinted := f.output.Print(cmd, d)
	remark(terminal.For(cmd.ErrOrStderr()), sheet, !f.Asks())
	if f.DryRun {
		cmd.PrintErrln("Nothing was sent: this is a dry run.")
	}
	switch {
	case unprinted == nil:
		return status
	case status == nil && !f.DryRun:
		return cli.Unprinted(unprinted, "Every row is made. Run the same command again for the report.")
	}
	return errors.Join(status, fmt.Errorf("writing the report: %w", unprinted))
}

func (f *applyFlags) statusOf(rows []reseller.SeatResult) error {
	made, inDoubt, unsent := countOf(rows, reseller.SeatMade), countOf(rows, reseller.SeatInDoubt), countOf(rows, reseller.SeatNotSent)
	var journalErr error
	if slices.ContainsFunc(rows, func(r reseller.SeatResult) bool { return errors.Is(r.Err, api.ErrJournal) }) {
		journalErr = api.ErrJournal
	}
	fail := func(status exit.Status, format string, args ...any) error {
		return exit.With(status, errors.Join(fmt.Errorf(format, args...), journalErr))
	}
	var advice string
	switch {
	case countOf(rows, reseller.SeatNotShown) > 0:
		advice = ": run the same command again to look once more, and check at Zoom what is still not shown"
	case unsent > 0:
		advice = ": run the same command again to finish"
	}
	switch {
	case inDoubt > 0:
		return fail(exit.Unknown, "%s may have taken effect. Run the same command again in a few minutes: it looks at Zoom first. "+
			"If the doubt lasts, look at Zoom yourself, and record what you found:\n"+
			"  partnerbill journal settle ID happened\n  partnerbill journal settle ID did-not-happen", count(inDoubt, "change"))
	case made == len(rows):
		return nil
	case f.DryRun && made+countOf(rows, reseller.SeatReady) == 0:
		return fail(exit.Failed, "no row passed the preview")
	case f.DryRun && unsent > 0:
		return fail(exit.Partial, "some rows could not be checked, or are held back")
	case f.DryRun:
		return nil
	case made+countOf(rows, reseller.SeatNotShown) > 0:
		return fail(exit.Partial, "%d of %s made%s", made, count(len(rows), "change"), advice)
	}
	return fail(exit.Failed, "no change was made%s", advice)
}

// remark says what the table has no room for.
func remark(out terminal.Stream, sheet *reseller.SeatSheet, warnings bool) {
	alike := map[string]int{} // a wrong secret fails every row in the same words
	for _, r := range sheet.Rows {
		if r.Err != nil {
			alike[r.Err.Error()]++
		}
	}
	for _, r := range sheet.Rows {
		label := fmt.Sprintf("%s (%s)", r.Origin, cmp.Or(r.Customer.Label(), r.Subscription))
		switch id := api.InDoubtID(r.Err); {
		case r.Err == nil && warnings:
			for _, warning := range warningsOf(r) {
				out.Message("warning", terminal.Yellow, label+": "+warning)
			}
		case r.Err == nil, errors.Is(r.Err, reseller.ErrHeldBack): // a note says why
		case r.Outcome == reseller.SeatInDoubt && id != "":
			out.Message(outcomeWords(r.Outcome), terminal.Red, label+": the ID to settle is "+cli.ShortID(id)+": "+r.Err.Error())
		case alike[r.Err.Error()] > 0:
			if more := alike[r.Err.Error()] - 1; more > 0 {
				label += fmt.Sprintf(" and %d more", more)
			}
			out.Message(outcomeWords(r.Outcome), terminal.Red, label+": "+r.Err.Error())
			delete(alike, r.Err.Error())
		}
	}
	for _, note := range sheet.Notes {
		out.Message("note", terminal.Bold, note)
	}
}

func countOf(rows []reseller.SeatResult, outcome reseller.SeatOutcome) (n int) {
	for _, r := range rows {
		if r.Outcome == outcome {
			n++
		}
	}
	return n
}
