package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Call makes one call through the clients that it is given, and passes the options on.
type Call func(context.Context, config.Clients, ...api.CallOption) error

// CallFlags are the flags of a command that makes one call. It registers those that apply.
type CallFlags struct {
	Target  config.Target
	Writing WriteFlags
	Output  JQ
}

// Check finds what is wrong with the flags, before anything is sent.
func (f *CallFlags) Check(cmd *cobra.Command) error {
	return errors.Join(f.Writing.Check(cmd), f.Output.compile(cmd))
}

// Read makes a call that changes nothing, and returns the reply's body.
// That is also returned with [api.ErrRejected], since it says why.
func Read(cmd *cobra.Command, conn config.Connection, call Call) ([]byte, error) {
	var (
		response api.Response
		capped   bool
	)
	err := call(cmd.Context(), conn.Clients, api.CaptureResponse(&response), api.CaptureCapped(&capped))
	if err != nil && !errors.Is(err, api.ErrRejected) && !errors.Is(err, api.ErrPartialSuccess) {
		return nil, WithUsageStatus(err)
	}
	if capped {
		terminal.For(cmd.ErrOrStderr()).Message("warning", terminal.Yellow,
			"this list is as long as Zoom lets it be, and has no further page: there may be more than it shows")
	}
	if errors.Is(err, api.ErrPartialSuccess) {
		err = exit.With(exit.Partial, err)
	}
	return response.Body, err
}

// WithUsageStatus marks a request that the library refused to send as wrong usage.
func WithUsageStatus(err error) error {
	if _, answered := errors.AsType[*api.Error](err); errors.Is(err, api.ErrInvalid) && !answered {
		return exit.With(exit.Usage, err)
	}
	return err
}

// Write takes a write through [WriteFlags.Send], and prints the reply.
func (f *CallFlags) Write(cmd *cobra.Command, vendor config.Vendor, call Call) error {
	var response api.Response
	err := f.Send(cmd, vendor, func(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
		return call(ctx, c, append(opts, api.CaptureResponse(&response))...)
	})
	if f.Writing.DryRun || err != nil && !errors.Is(err, api.ErrRejected) && !errors.Is(err, api.ErrPartialSuccess) {
		return err
	}
	stderr := terminal.For(cmd.ErrOrStderr())
	switch {
	case response.Replayed:
		stderr.Message("note", terminal.Bold, "nothing was sent: this write was already made with this key, and its reply is from the journal")
	case err == nil && len(response.Body) == 0 && terminal.Is(cmd.ErrOrStderr()):
		cmd.PrintErrln("Done.")
	}
	return f.PrintResult(cmd, response.Body, err)
}

// Send connects to the vendor, and does [WriteFlags.Send].
func (f *CallFlags) Send(cmd *cobra.Command, vendor config.Vendor, call Call) error {
	conn, release, err := f.Target.Connect(vendor)
	if err != nil && !f.Writing.DryRun { // which needs no credentials
		return err
	}
	defer release()
	if err := f.Writing.Send(cmd, conn, nil, call); !errors.Is(err, ErrDryRun) {
		return err
	}
	return nil
}

// PrintResult prints what a write that ended with err has returned, and gives the command's error.
func (f *CallFlags) PrintResult(cmd *cobra.Command, result []byte, err error) error {
	if printErr := f.Output.Print(cmd, result); printErr != nil && err == nil {
		return Unprinted(printErr, indent(result))
	}
	return err
}
