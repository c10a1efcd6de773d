// Package api is the command "api", which calls what no spec describes.
package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type options struct {
	cli.CallFlags

	body  string
	query []string
	read  bool
}

// NewCommand returns the command "api".
func NewCommand() *cobra.Command {
	var o options
	cmd := &cobra.Command{
		Use:   "api zoom|zoho METHOD PATH",
		Short: "Call an endpoint that has no command",
		Long: `Call any endpoint of a vendor, and print its JSON reply.

PATH follows https://api.zoom.us/v2, or the Zoho Mail host of your region, and
may end in a query. Its first slash may be left out, and must be in Git Bash.
One request is made: a list is not paged.

Anything but a GET is a write. It is shown and confirmed, recorded in the
journal, and sent at most once.`,
		Example: `  partnerbill api zoom GET /accounts --query page_size=5 --sandbox
  partnerbill api zoho GET /api/organization --jq .data.zoid
  partnerbill api zoom PATCH /accounts/abc123/options --body options.json`,
		Args:              cobra.ExactArgs(3),
		ValidArgsFunction: complete,
		RunE: func(cmd *cobra.Command, args []string) error {
			return o.run(cmd, config.Vendor(args[0]), strings.ToUpper(args[1]), args[2])
		},
	}
	o.Target.Register(cmd)
	o.Writing.Register(cmd)
	o.Output.Register(cmd)
	cmd.Flags().StringVar(&o.body, "body", "", "send the JSON in this `file`; - is standard input")
	cmd.Flags().StringArrayVar(&o.query, "query", nil, "add a query parameter, as `name=value`")
	cmd.Flags().BoolVar(&o.read, "read", false, "this POST only reads, so do not ask, and retry it")
	return cmd
}

func complete(_ *cobra.Command, args []string, _ string) (choices []cobra.Completion, _ cobra.ShellCompDirective) {
	switch len(args) {
	case 0:
		choices = []string{string(config.VendorZoom), string(config.VendorZoho)}
	case 1:
		choices = []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}

func (o *options) run(cmd *cobra.Command, vendor config.Vendor, method, target string) error {
	if vendor != config.VendorZoom && vendor != config.VendorZoho {
		return exit.With(exit.Usage, fmt.Errorf("the vendor is %q: use zoom or zoho", vendor))
	}
	if err := o.Check(cmd); err != nil {
		return err
	}
	request, err := o.request(cmd, method, target)
	if err != nil {
		return exit.With(exit.Usage, err)
	}
	call := func(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
		if vendor == config.VendorZoho {
			return c.Zoho.Do(ctx, request, nil, opts...)
		}
		return c.Zoom.Do(ctx, request, nil, opts...)
	}
	if !request.Read || o.Writing.DryRun {
		return o.Write(cmd, vendor, call)
	}
	conn, release, err := o.Target.Connect(vendor)
	if err != nil {
		return err
	}
	defer release()
	body, err := cli.Read(cmd, conn, call)
	return errors.Join(err, o.Output.Print(cmd, body))
}

func (o *options) request(cmd *cobra.Command, method, target string) (r api.Request, err error) {
	route, query, _ := strings.Cut(target, "?")
	if route, err = rooted(route); err != nil {
		return r, err
	}
	r = api.Request{Method: method, Path: route, Read: o.read || method == http.MethodGet}
	if r.Query, err = url.ParseQuery(query); err != nil {
		return r, fmt.Errorf("the path's query: %w", err)
	}
	for _, pair := range o.query {
		name, value, ok := strings.Cut(pair, "=")
		if !ok {
			return r, fmt.Errorf("--query is %q: use name=value", pair)
		}
		r.Query.Add(name, value)
	}
	switch {
	case r.Read && o.Writing.Key != "":
		return r, errors.New("--key is for a write, and this call only reads")
	case o.read && (method != http.MethodGet && method != http.MethodPost || isKnownWrite(method, route)):
		return r, fmt.Errorf("--read is for a POST that changes nothing, and %s %q is a write", method, route)
	case !cmd.Flags().Changed("body"):
		return r, nil
	}
	body, err := input.Of(cmd).JSON(o.body)
	if err != nil {
		return r, fmt.Errorf("--body: %w", err)
	}
	// The second release sorted the members, and knows a repeat only by those bytes. It may share the journal.
	sorted := jsontext.Value(body)
	if err := sorted.Format(jsontext.ReorderRawObjects(true), jsontext.PreserveRawStrings(true)); err != nil {
		return r, fmt.Errorf("--body: %w", err)
	}
	r.Body = json.RawMessage(sorted)
	return r, nil
}

var windowsPath = regexp.MustCompile(`^[A-Za-z]:[/\\]`)

// rooted adds the first slash of a path, which Git Bash does not let through. It leaves a URL or a host for the library to refuse.
func rooted(route string) (string, error) {
	switch first, _, _ := strings.Cut(route, "/"); {
	case windowsPath.MatchString(route):
		return "", fmt.Errorf("the path is %q: Git Bash makes a Windows path of a word that starts with a slash. "+
			"Leave that slash out, as in 'accounts', or set MSYS_NO_PATHCONV=1", route)
	case first == "" || strings.ContainsAny(first, ".:"):
		return route, nil
	}
	return "/" + route, nil
}

// isKnownWrite reports whether a spec has the route as a write.
func isKnownWrite(method, route string) bool {
	placeholder := regexp.MustCompile(`\{\w+\}`)
	for _, op := range slices.Concat(commerce.Operations(), billing.Operations(), zohomail.Operations()) {
		template, _, _ := strings.Cut(op.Path, "?")
		if matches, _ := path.Match(placeholder.ReplaceAllString(template, "*"), path.Clean(route)); matches && op.Write && op.Method == method {
			return true
		}
	}
	return false
}
