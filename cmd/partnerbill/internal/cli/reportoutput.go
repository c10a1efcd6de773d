package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// reportOutput is the flags that say where a report goes, and in which format.
type reportOutput struct {
	format output.Format
	file   string
	bom    bool
}

func (o *reportOutput) register(cmd *cobra.Command) {
	o.format = output.Table
	cmd.Flags().Var(&o.format, "format", "table, csv, json or xlsx")
	cmd.Flags().StringVarP(&o.file, "output", "o", "", "write to this `file`; its ending can set the format")
	cmd.Flags().BoolVar(&o.bom, "bom", false, "start CSV with a byte-order mark, for Excel")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(output.Formats(), cobra.ShellCompDirectiveNoFileComp)))
}

// settle works out the format, and finds what would keep the report from being written, before any vendor is asked.
func (o *reportOutput) settle(cmd *cobra.Command) error {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(o.file), "."))
	if !cmd.Flags().Changed("format") {
		_ = o.format.Set(ending) // any other ending leaves the table
	}
	switch {
	case o.bom && o.format != output.CSV:
		return errors.New("--bom is for CSV: add --format csv")
	case o.file == "-" || !cmd.Flags().Changed("output"):
		o.file = ""
		if o.format == output.XLSX && terminal.Is(cmd.OutOrStdout()) {
			return fmt.Errorf("a terminal cannot show a workbook: add --output %s.xlsx", cmd.Name())
		}
		return nil
	}
	if flag := flagThatReads(cmd, o.file); flag != "" {
		return fmt.Errorf("--output would replace the file of --%s: choose another name", flag)
	}
	if err := output.CheckFile(o.file); err != nil {
		return fmt.Errorf("--output: %w", err)
	}
	if ending != string(o.format) && slices.Contains(tellingEndings, ending) {
		terminal.For(cmd.ErrOrStderr()).Warnings().Warn(fmt.Sprintf(
			"%s gets the format %s, whatever its name says: for another, end the name in .xlsx, .csv or .json", o.file, o.format))
	}
	return nil
}

// tellingEndings promise a format. Others, such as .txt, .tmp or a date, may stand on any.
var tellingEndings = strings.Fields("csv json xlsx xls xlsm xlsb xslx xlxs ods numbers tsv cvs jsonl ndjson xml yaml yml htm html md pdf doc docx")

// flagThatReads returns the name of a flag that gives the same file as input, or "".
func flagThatReads(cmd *cobra.Command, path string) (name string) {
	written, err := os.Stat(path)
	if err != nil || !written.Mode().IsRegular() {
		return ""
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if kind, _ := pflag.UnquoteUsage(flag); kind != "file" || flag.Name == "output" {
			return
		}
		paths := []string{flag.Value.String()}
		if several, ok := flag.Value.(pflag.SliceValue); ok {
			paths = several.GetSlice()
		}
		for _, path := range paths {
			if read, err := os.Stat(path); err == nil && os.SameFile(read, written) {
				name = flag.Name
			}
		}
	})
	return name
}

func (o *reportOutput) print(cmd *cobra.Command, d output.Document) error {
	write := func(w io.Writer) error {
		return output.Printer{Stream: terminal.For(w), Format: o.format, BOM: o.bom}.Print(d)
	}
	if o.file == "" {
		return write(cmd.OutOrStdout())
	}
	return output.ReplaceFile(o.file, output.Shared, write)
}
