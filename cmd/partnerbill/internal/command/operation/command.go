package operation

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/calling"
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
		Use: name, Short: shorten(summary), Long: wrap(summary+".", ""), SuggestionsMinimumDistance: 2,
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
	calling.Flags

	vendor      config.Vendor
	values      []*flagValue // of the verb's flags
	body, file  string
	showExample bool
	listing     listing
	destination destination
	timeout     time.Duration
}

func newVerb(vendor config.Vendor, v verb) *cobra.Command {
	x := &invocation{verb: v, vendor: vendor}
	cmd := &cobra.Command{Use: v.usage(), Short: shorten(v.summary), Args: x.checkArgs, ValidArgsFunction: v.completeID, RunE: x.run}
	cmd.SetHelpFunc(v.printHelp)
	x.register(cmd)
	return cmd
}

func (x *invocation) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	x.Target.Register(cmd)
	if x.once {
		x.Writing.RegisterKeyless(cmd)
	} else if x.operation.Write {
		x.Writing.Register(cmd)
	}
	if x.example != "" {
		flags.StringVar(&x.body, "body", "", "send the JSON in this `file`; - is standard input")
		flags.BoolVar(&x.showExample, "example", false, "print a body to start from, and send nothing")
	}
	if x.uploads {
		flags.StringVar(&x.file, "file", "", "the `file` to upload (required)")
	}
	if x.waits {
		flags.DurationVar(&x.timeout, "timeout", 10*time.Minute, "how long to wait")
	}
	if x.downloads {
		x.destination.register(cmd)
	} else {
		x.Output.Register(cmd)
	}
	if listPath(x.operation) != "" {
		x.listing.register(cmd, x.operation.Paging)
	}
	for _, p := range x.flags {
		x.values = append(x.values, registerParameter(cmd, p, x.operation.Paging))
	}
}

func (x *invocation) checkArgs(_ *cobra.Command, args []string) error {
	switch {
	case len(args) > len(x.ids):
		return fmt.Errorf("the argument %q is one too many for %q", args[len(x.ids)], x.usage())
	case len(args) < len(x.ids) && !x.showExample:
		return fmt.Errorf("%s is missing", x.ids[len(args)].name)
	}
	return nil
}

func (x *invocation) run(cmd *cobra.Command, args []string) error {
	if err := x.Check(cmd); err != nil {
		return err
	}
	if x.showExample {
		return x.Output.Print(cmd, []byte(x.example))
	}
	in := x.readInputs(cmd, args)
	defer in.upload.close()
	if x.once {
		return x.createOnce(cmd, in)
	}
	method := in.bind(x.bind)
	if err := errors.Join(in.problems...); err != nil {
		return exit.With(exit.Usage, err)
	}
	if x.operation.Write {
		return x.Write(cmd, x.vendor, method.plain)
	}

	conn, release, err := x.Target.Connect(x.vendor)
	if err != nil {
		return err
	}
	defer release()
	switch {
	case x.downloads:
		return x.destination.download(cmd, conn, method, args)
	case x.operation.Paging != nil:
		return x.printPages(cmd, conn, method)
	}
	body, err := calling.Read(cmd, conn, method.plain)
	if path := listPath(x.operation); err == nil && path != "" && x.wantsTable(cmd) {
		return printTable(cmd, itemsAt(body, path), nil)
	}
	return errors.Join(err, x.Output.Print(cmd, body))
}
