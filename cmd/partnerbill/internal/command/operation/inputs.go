package operation

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// inputs is a command line on its way to a method's arguments. It collects the problems, so that a user sees them all.
type inputs struct {
	ids        []parameter
	args       []string
	params     map[string]json.RawMessage // by their wire names
	body       []byte                     // nil if there is none, or it could not be read
	upload     *upload
	everything bool
	timeout    time.Duration

	options  []api.CallOption
	problems []error
	warn     func(string)
}

func (in *inputs) refuse(format string, args ...any) {
	in.problems = append(in.problems, fmt.Errorf(format, args...))
}

func (inv *invocation) readInputs(cmd *cobra.Command, args []string) *inputs {
	files := input.Of(cmd)
	in := &inputs{
		ids: inv.ids, args: args, params: map[string]json.RawMessage{}, everything: inv.listing.everything, timeout: inv.timeout, warn: files.Warn,
	}
	for _, value := range inv.values {
		in.add(value, inv.operation.Paging != nil && value.wire == inv.operation.Paging.Parameter)
	}
	if err := inv.listing.check(cmd, inv.Output.Filters()); err != nil {
		in.problems = append(in.problems, err)
	}
	if inv.waits && inv.timeout <= 0 {
		in.refuse("--timeout must be above 0")
	}
	var err error
	switch {
	case inv.uploads && inv.file == "":
		in.refuse("--file is required")
	case inv.uploads:
		if in.upload, err = openUpload(inv.file, terminal.For(cmd.ErrOrStderr())); err != nil {
			in.refuse("--file: %w", err)
		}
	case inv.example != "" && !cmd.Flags().Changed("body"):
		in.refuse("--body is required: --example prints one to start from")
	case inv.example != "":
		if in.body, err = files.JSON(inv.body); err != nil {
			in.refuse("--body: %w", err)
		}
	}
	return in
}

func (in *inputs) add(v *flagValue, movesWithPages bool) {
	for _, given := range v.given {
		if len(v.values) > 0 && !slices.Contains(v.values, given) { // a vendor may answer a wrong filter with an empty list
			in.warn(fmt.Sprintf("the spec has no value %q for --%s, which is sent as it is; it has %s", given, v.name, strings.Join(v.values, ", ")))
		}
	}
	switch {
	case len(v.given) == 0:
		if v.required {
			in.refuse("--%s is required", v.name)
		}
	case v.option != nil:
		if !v.isZero() {
			in.options = append(in.options, v.option(v.given[0]))
		}
	case v.isZero() && !movesWithPages:
		in.options = append(in.options, api.ExtraQuery(v.wire, v.given[0]))
		fallthrough
	default:
		in.params[v.wire] = v.json()
	}
}

// bind returns the method with its arguments, and with the call options that carry what those cannot.
func (in *inputs) bind(bind func(*inputs) call) call {
	method := bind(in)
	return func(ctx context.Context, c config.Clients, opts ...api.CallOption) result {
		defer in.upload.endProgress()
		return method(ctx, c, slices.Concat(in.options, opts)...)
	}
}

// plain is the call as package calling takes it.
func (method call) plain(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
	return method(ctx, c, opts...).err
}

func idOf[ID any](in *inputs, index int) (id ID) {
	p, text := in.ids[index], in.args[index]
	plain, err := p.kind.parse(text)
	if err == nil {
		err = json.Unmarshal([]byte(p.kind.json(plain)), &id)
	}
	if err != nil {
		in.refuse("%s is %.40q: %w", p.name, text, err)
	}
	return id
}

func paramsOf[Params any](in *inputs) (params Params) {
	encoded, err := json.Marshal(in.params)
	if err == nil {
		err = json.Unmarshal(encoded, &params)
	}
	if err != nil {
		in.refuse("the flags: %w", err)
	}
	return params
}
