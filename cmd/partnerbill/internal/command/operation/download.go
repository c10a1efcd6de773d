package operation

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// destination is the flag --output of a download.
type destination struct{ path string }

func (d *destination) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&d.path, "output", "o", "",
		"save to this `file`, or in this folder under the vendor's name; by default standard output or, on a terminal, the current folder")
}

func (d *destination) download(cmd *cobra.Command, conn config.Connection, method call, ids []string) error {
	path := d.path
	if !cmd.Flags().Changed("output") {
		if path = "-"; terminal.Is(cmd.OutOrStdout()) {
			path = "."
		}
	}
	info, err := os.Stat(path)
	isFolder, probe := err == nil && info.IsDir() && path != "-", path
	if isFolder {
		probe = filepath.Join(path, ".partnerbill")
	}
	if path != "-" { // before the call, since Zoom allows few downloads
		if err := output.CheckFile(probe); err != nil {
			return exit.With(exit.Usage, fmt.Errorf("--output: %w", err))
		}
	}

	got := method(cmd.Context(), conn.Clients)
	if got.err != nil {
		return cli.WithUsageStatus(got.err)
	}
	defer got.file.Close()
	var size int64
	write := func(w io.Writer) (err error) {
		size, err = copyWithProgress(w, got.file, terminal.For(cmd.ErrOrStderr()))
		return err
	}
	switch {
	case path == "-":
		return write(cmd.OutOrStdout())
	case isFolder:
		path, err = output.AddToFile(path, fileName(got.file, ids), write)
	default:
		err = output.ReplaceFile(path, output.Shared, write)
	}
	if err == nil {
		cmd.PrintErrln(terminal.Line(fmt.Sprintf("Saved %s (%s).", path, terminal.Size(size))))
	}
	return err
}

// fileName returns the vendor's name for file, or else one made of the ids that it was asked for by.
// It never starts with a dot, as do the files that a shell or a tool runs unasked.
func fileName(file *api.File, ids []string) string {
	if name := strings.TrimLeft(file.Name, ".- "); name != "" {
		return name
	}
	words := strings.FieldsFunc(strings.Join(ids, "-"), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	endings := map[string]string{"application/pdf": ".pdf", "text/csv": ".csv"}
	return cmp.Or(strings.Join(words, "-"), "download") + endings[file.ContentType]
}

func copyWithProgress(w io.Writer, file *api.File, stderr terminal.Stream) (done int64, err error) {
	update, erase := stderr.Status()
	defer erase()
	for err == nil {
		update("Downloading: " + terminal.Share(done, file.Size))
		var n int64
		n, err = io.CopyN(w, file, 64<<10)
		done += n
	}
	if err == io.EOF { //nolint:errorlint // a download that breaks off may wrap it
		return done, nil
	}
	return done, err
}
