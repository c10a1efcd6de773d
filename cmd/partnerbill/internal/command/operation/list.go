package operation

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// listing is the flags of a list.
type listing struct {
	format              string
	limit               int
	everything, partial bool
}

// listPath returns where the reply of a list has its items, or "" if op is no list.
func listPath(op *wire.Operation) string {
	switch {
	case op.Paging != nil:
		return op.Paging.Items
	case len(op.Proof.Fields) > 0 || op.Write: // an object with lines
		return ""
	}
	return op.Proof.List
}

func (l *listing) register(cmd *cobra.Command, paging *wire.Paging) {
	flags := cmd.Flags()
	flags.StringVar(&l.format, "format", "", "`format`: table (the default on a terminal) or json")
	formats := []string{string(output.Table), string(output.JSON)}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	if paging == nil {
		return
	}
	flags.IntVar(&l.limit, "limit", 0, "stop at this `number` of records")
	flags.BoolVar(&l.partial, "partial", false, "print a list that breaks off, and exit with 3")
	if paging.Whole != nil {
		flags.BoolVar(&l.everything, "everything", false, "also list what the default filters hide")
	}
}

func (l *listing) check(cmd *cobra.Command, filtered bool) error {
	switch format := output.Format(l.format); {
	case format != "" && format != output.Table && format != output.JSON:
		return fmt.Errorf("--format is %q: use table or json", format)
	case format == output.Table && filtered:
		return errors.New("--jq filters JSON, so it cannot go with --format table")
	case l.limit < 0 || l.limit == 0 && cmd.Flags().Changed("limit"):
		return errors.New("--limit must be 1 or more")
	}
	return nil
}

func (inv *invocation) wantsTable(cmd *cobra.Command) bool {
	return inv.listing.format == string(output.Table) || inv.listing.format == "" && !inv.Output.Filters() && terminal.Is(cmd.OutOrStdout())
}

// printPages prints nothing until the list has ended, since a pipe would take a part of it for the whole.
func (inv *invocation) printPages(cmd *cobra.Command, conn config.Connection, method call) error {
	items, failure := inv.readPages(cmd, conn, method)
	switch {
	case failure == nil:
	case len(items) == 0 || cmd.Context().Err() != nil:
		return cli.WithUsageStatus(failure)
	case !inv.listing.partial:
		return fmt.Errorf("%w\nThe list broke off after %s, so none is printed. --partial prints them", failure, records(len(items)))
	default:
		failure = exit.With(exit.Partial, fmt.Errorf("%w\nThe list is not whole: it broke off after %s", failure, records(len(items))))
	}

	var err error
	if inv.wantsTable(cmd) {
		err = printTable(cmd, items, keyOf(inv.operation.Paging))
	} else {
		err = inv.Output.Print(cmd, arrayOf(items))
	}
	switch stderr := terminal.For(cmd.ErrOrStderr()); {
	case len(items) == inv.listing.limit && len(items) > 0:
		stderr.Message("note", terminal.Bold, fmt.Sprintf("stopped at --limit %d; there may be more", len(items)))
	case inv.operation.Paging.Whole != nil && !inv.listing.everything && terminal.Is(cmd.ErrOrStderr()):
		stderr.Message("note", terminal.Bold, "Zoom's default filters can hide records here; --everything lists those too")
	}
	return errors.Join(err, failure)
}

// readPages returns each item that the library yields, as the vendor wrote it.
func (inv *invocation) readPages(cmd *cobra.Command, conn config.Connection, method call) (items []json.RawMessage, err error) {
	update, erase := terminal.For(cmd.ErrOrStderr()).Status()
	defer erase()
	update("Reading")
	for err := range method(cmd.Context(), conn.Clients, api.CaptureItems(&items)).steps {
		if err != nil || len(items) == inv.listing.limit {
			return items, err
		}
		update("Reading: " + records(len(items)))
	}
	return items, nil
}

// printShortList prints a list that has no pages as a table.
func printShortList(cmd *cobra.Command, conn config.Connection, method call) error {
	var items []json.RawMessage
	_, err := cli.Read(cmd, conn, func(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
		return method.plain(ctx, c, append(opts, api.CaptureItems(&items))...)
	})
	if err != nil {
		return err
	}
	return printTable(cmd, items, nil)
}

// keyOf returns the fields that identify a list's items, if the spec names any.
func keyOf(paging *wire.Paging) []string {
	if paging.Whole != nil {
		return paging.Whole.Key
	}
	return strings.Fields(paging.Key)
}

// arrayOf keeps the items' bytes, which encoding/json would escape.
func arrayOf(items []json.RawMessage) []byte {
	array := []byte{'['}
	for i, item := range items {
		if i > 0 {
			array = append(array, ',')
		}
		array = append(array, item...)
	}
	return append(array, ']')
}

func records(n int) string {
	if n == 1 {
		return "1 record"
	}
	return fmt.Sprintf("%d records", n)
}
