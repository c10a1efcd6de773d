package journal

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func newListCommand() *cobra.Command {
	format := output.Table
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the writes in doubt, oldest first",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return list(cmd, format) },
	}
	cmd.Flags().Var(&format, "format", "table, csv or json")
	formats := []string{string(output.Table), string(output.CSV), string(output.JSON)}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func list(cmd *cobra.Command, format output.Format) error {
	if format == output.XLSX {
		return exit.With(exit.Usage, errors.New("--format: use table, csv or json"))
	}
	journal, err := config.LoadJournal(os.Getenv)
	if err != nil {
		return err
	}
	defer journal.Close()
	writes, unread := api.WritesInDoubt(cmd.Context(), journal)
	if unread != nil {
		if unread = fmt.Errorf("%w\nThe journal is in %s", unread, journal.Place); len(writes) == 0 {
			return unread
		}
	}
	d := document(writes, journal.Place)
	if unread != nil {
		d.Failures = []output.Failure{{Source: "journal", Error: unread.Error()}}
	}
	if err := (output.Printer{Stream: terminal.For(cmd.OutOrStdout()), Format: format}).Print(d); err != nil || unread == nil {
		return err
	}
	return exit.With(exit.Partial, unread)
}

type write = api.WriteInDoubt

func document(writes []write, place string) output.Document {
	columns := []output.Column[write]{
		output.Text("id", func(w write) string { return w.ID }),
		output.Text("time", func(w write) string { return w.Time.UTC().Format(time.RFC3339) }),
		output.Text("vendor", func(w write) string { return w.Vendor }),
		output.Text("operation", func(w write) string { return w.Operation }),
		output.Text("path", func(w write) string { return w.Path }),
		output.Text("key", func(w write) string { return w.Key }),
		output.Bool("in_flight", func(w write) *bool { return &w.InFlight }),
	}
	view := []output.ViewColumn[write]{
		{Title: "ID", Cell: func(w write) string { return cli.ShortID(w.ID) }},
		{Title: "SENT (UTC)", Cell: func(w write) string { return w.Time.UTC().Format("2006-01-02 15:04") }},
		{Title: "OPERATION", Name: true, Cell: func(w write) string { return w.Operation }},
		{Title: "KEY", Name: true, Cell: func(w write) string { return w.Key }},
		{Title: "PATH", Name: true, Spare: 1, Cell: func(w write) string { return w.Path }},
	}
	summary := []string{"No write is in doubt. The journal is in " + place}
	if len(writes) > 0 {
		summary = []string{"Look for each at the vendor, and then record what you found:", "partnerbill journal settle ID happened|did-not-happen"}
	}
	for _, w := range writes {
		if w.InFlight {
			summary = append(summary, cli.ShortID(w.ID)+" is still being sent, and cannot be settled yet.")
		}
	}
	return output.Document{Sheets: []output.Sheet{output.NewSheet("writes", writes, columns, view...)}, Summary: summary}
}
