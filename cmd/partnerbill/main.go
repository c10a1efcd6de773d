// Command partnerbill reports a reseller's unused licences and coming renewals at Zoom and Zoho Mail, and serves the
// sandbox. It only reads. The manual's page on the command has its settings, formats and exit statuses.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// version is set at a release, with -ldflags "-X main.version=…".
var version string

// grace is how long a signal waits for work that no context can end, such as reading a file that is a pipe.
const grace = 2 * time.Second

func main() {
	root, stuck := newRootCommand(), exit.Interrupted
	if cmd, _, err := root.Find(os.Args[1:]); err == nil && cmd.Name() == "sandbox" {
		stuck = exit.Complete // a signal is how it ends, however long that takes
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop() // a second signal kills the process
		time.Sleep(grace)
		os.Exit(int(stuck))
	})
	os.Exit(int(run(ctx, root)))
}

// run executes root, and reports how that went.
func run(ctx context.Context, root *cobra.Command) exit.Status {
	understood := false // cobra does not mark its own errors, but they all come before this hook
	root.PersistentPreRun = func(*cobra.Command, []string) { understood = true }

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exit.Complete
	case ctx.Err() != nil:
		err = exit.With(exit.Interrupted, errors.New("interrupted"))
	case !understood:
		err = exit.With(exit.Usage, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
	}
	root.PrintErrln("partnerbill:", err)
	return exit.StatusOf(err)
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
