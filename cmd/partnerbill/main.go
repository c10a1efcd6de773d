// Command partnerbill reports on a reseller's customers at Zoom and Zoho Mail, calls any operation of either, and serves
// the sandbox. The manual's page on the command has its settings, formats and exit statuses.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// version is set at a release, with -ldflags "-X main.version=…".
var version string

// grace is how long a signal waits for work that no context can end, such as reading a file that is a pipe.
const grace = 2 * time.Second

func main() {
	exit.AbortOnCrash()
	root, stuck := newRootCommand(), exit.Interrupted
	if cmd, _, err := root.Find(os.Args[1:]); err == nil && cmd.Name() == "sandbox" {
		stuck = exit.Complete // a signal is how it ends, however long that takes
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	ctx = exit.WithLastWord(ctx)
	context.AfterFunc(ctx, func() {
		stop() // a second signal kills the process
		time.Sleep(grace)
		if err := exit.LastWord(ctx); err != nil {
			root.PrintErrln("partnerbill:", err)
			stuck = exit.StatusOf(err)
		}
		os.Exit(int(stuck))
	})
	os.Exit(int(command.Run(ctx, root, os.Args[1:]...)))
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
