package operation

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// NewCommands returns a command for each API.
func NewCommands() []*cobra.Command {
	var commands []*cobra.Command
	for _, s := range table {
		top := newGroup(s.name, "Call any operation of "+s.title)
		for _, r := range s.resources {
			group := newGroup(r.name, r.summary)
			for _, v := range r.allVerbs() {
				group.AddCommand(newVerb(s.vendor, v))
			}
			top.AddCommand(group)
		}
		commands = append(commands, top)
	}
	return commands
}

// newGroup returns a command that only holds others. It can run so that an unknown word after it is wrong usage.
func newGroup(name, summary string) *cobra.Command {
	return &cobra.Command{
		Use: name, Short: shorten(summary), Long: paragraph(summary + "."), SuggestionsMinimumDistance: 2,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // the unknown word is the mistake to name
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			err := fmt.Errorf("unknown command %q for %q", args[0], cmd.CommandPath())
			if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
				return fmt.Errorf("%w: did you mean %s?", err, strings.Join(near, " or "))
			}
			return err
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
}

// invocation is a verb with the values of its flags.
type invocation struct {
	verb
	cli.CallFlags

	vendor      config.Vendor
	values      []*flagValue // of the verb's flags
	body, file  string
	showExample bool
	listing     listing
	destination destination
	timeout     time.Duration
}

func newVerb(vendor config.Vendor, v verb) *cobra.Command {
	inv := &invocation{verb: v, vendor: vendor}
	cmd := &cobra.Command{Use: v.usage(), Short: shorten(v.summary), Args: inv.checkArgs, ValidArgsFunction: v.completeID, RunE: inv.run}
	cmd.SetHelpFunc(v.printHelp)
	inv.register(cmd)
	return cmd
}

func (inv *invocation) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	inv.Target.Register(cmd)
	if inv.once {
		inv.Writing.RegisterKeyless(cmd)
	} else if inv.operation.Write {
		inv.Writing.Register(cmd)
	}
	if inv.example != "" {
		flags.StringVar(&inv.body, "body", "", "send the JSON in this `file`; - is standard input")
		flags.BoolVar(&inv.showExample, "example", false, "print a body to start from, and send nothing")
	}
	if inv.uploads {
		flags.StringVar(&inv.file, "file", "", "the `file` to upload (required)")
	}
	if inv.waits {
		flags.DurationVar(&inv.timeout, "timeout", 10*time.Minute, "how long to wait")
	}
	if inv.downloads {
		inv.destination.register(cmd)
	} else {
		inv.Output.Register(cmd)
	}
	if listPath(inv.operation) != "" {
		inv.listing.register(cmd, inv.operation.Paging)
	}
	for _, p := range inv.flags {
		inv.values = append(inv.values, registerParameter(cmd, p, inv.operation.Paging))
	}
}

func (inv *invocation) checkArgs(_ *cobra.Command, args []string) error {
	switch {
	case len(args) > len(inv.ids):
		return fmt.Errorf("the argument %q is one too many for %q", args[len(inv.ids)], inv.usage())
	case len(args) < len(inv.ids) && !inv.showExample:
		return fmt.Errorf("%s is missing", inv.ids[len(args)].name)
	}
	return nil
}

func (inv *invocation) run(cmd *cobra.Command, args []string) error {
	if err := inv.Check(cmd); err != nil {
		return err
	}
	if inv.showExample {
		return inv.Output.Print(cmd, []byte(inv.example))
	}
	in := inv.readInputs(cmd, args)
	defer in.upload.close()
	if inv.once {
		return inv.createOnce(cmd, in)
	}
	method := in.bind(inv.bind)
	if err := errors.Join(in.problems...); err != nil {
		return exit.With(exit.Usage, err)
	}
	if inv.operation.Write {
		return inv.Write(cmd, inv.vendor, method.plain)
	}

	conn, release, err := inv.Target.Connect(inv.vendor)
	if err != nil {
		return err
	}
	defer release()
	switch {
	case inv.downloads:
		return inv.destination.download(cmd, conn, method, args)
	case inv.operation.Paging != nil:
		return inv.printPages(cmd, conn, method)
	case listPath(inv.operation) != "" && inv.wantsTable(cmd):
		return printShortList(cmd, conn, method)
	}
	body, err := cli.Read(cmd, conn, method.plain)
	return errors.Join(err, inv.Output.Print(cmd, body))
}
