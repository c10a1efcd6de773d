// Package sandbox is the command that serves the fake vendors over HTTP.
package sandbox

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/control"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const loopback = "127.0.0.1"

type flags struct {
	listen     string
	latency    time.Duration
	rateLimits bool
	zoomTier   string
	otherApps  float64
	ownAccount bool

	remoteWebhooks bool
}

// NewCommand returns the command "sandbox".
func NewCommand() *cobra.Command {
	var f flags
	var start seedFlags
	cmd := &cobra.Command{
		Use:   "sandbox",
		Short: "Serve a fake of both vendors, for programs in any language",
		Long: `Serve a stateful fake of Zoom and Zoho Mail until Ctrl-C, and print the settings
that reach it as NAME=value lines. These routes control it:

  POST   /sandbox/reset
  GET    /sandbox/clock
  POST   /sandbox/clock/advance       {"duration": "48h"}
  GET    /sandbox/customers
  POST   /sandbox/customers           one customer, as in a seed
  POST   /sandbox/customers/generate  {"count": 100}
  POST   /sandbox/memos               {"crm_account_number": "…", "amount": -5}
  POST   /sandbox/decisions           {"reference": "…", "decision": "approve"}
  POST   /sandbox/faults              {"kind": "drop", "match": "/order"}
  DELETE /sandbox/faults
  GET    /sandbox/lag
  PUT    /sandbox/lag                 {"lists": "30s", "writes": "5s"}
  GET    /sandbox/readings
  PUT    /sandbox/readings            {"readings": ["quantity_adds"]}
  PUT    /sandbox/other-apps          {"share": 0.4}
  PUT    /sandbox/webhook             {"url": "…", "secret": "…"}
  DELETE /sandbox/webhook
  GET    /sandbox/deliveries
  POST   /sandbox/deliveries/ID/redeliver
  GET    /sandbox/tokens
  DELETE /sandbox/tokens
  GET    /sandbox/ledger`,
		Example: `  partnerbill sandbox --print-seed > seed.yaml    # to edit
  partnerbill sandbox --seed seed.yaml > sandbox.env

  # In another terminal:
  partnerbill licenses --env-file sandbox.env
  curl -d '{"duration": "720h"}' 127.0.0.1:8080/sandbox/clock/advance`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd, &start) },
	}
	cmd.Flags().StringVar(&f.listen, "listen", loopback+":8080", "`address` to serve on")
	cmd.Flags().DurationVar(&f.latency, "latency", 0, "delay every request, such as 150ms")
	cmd.Flags().BoolVar(&f.rateLimits, "rate-limits", false, "enforce the vendors' rate limits,\nfor Zoom those of a Pro account")
	cmd.Flags().StringVar(&f.zoomTier, "zoom-tier", "", "enforce them for this `tier` of Zoom, and leave\nthe client to find it: free, pro or business")
	cmd.Flags().Float64Var(&f.otherApps, "other-apps", 0, "have other apps take this `share` of Zoom's\nlimits per second, such as 0.4")
	cmd.Flags().BoolVar(&f.remoteWebhooks, "allow-remote-webhooks", false, "take a webhook URL that is not on loopback")
	cmd.Flags().BoolVar(&f.ownAccount, "own-account", false, "play a paid Zoom account that is no partner")
	start.register(cmd)
	return cmd
}

func (f flags) run(cmd *cobra.Command, start *seedFlags) error {
	if start.print {
		seed, _, err := start.seed(cmd)
		if err != nil {
			return exit.With(exit.Usage, err)
		}
		return printSeed(cmd.OutOrStdout(), seed)
	}
	address, addressErr := f.check()
	options, err := start.options(cmd)
	if err := cmp.Or(addressErr, err); err != nil {
		return exit.With(exit.Usage, err)
	}
	listener, err := new(net.ListenConfig).Listen(cmd.Context(), "tcp", address)
	if err != nil {
		return fmt.Errorf("%w: choose another address with --listen", err)
	}
	defer listener.Close()

	options = append(options, sandbox.WithLatency(f.latency))
	if f.rateLimits {
		options = append(options, sandbox.WithRateLimits())
	}
	if f.zoomTier != "" {
		options = append(options, sandbox.WithZoomTier(f.zoomTier))
	}
	if f.ownAccount {
		options = append(options, sandbox.WithOwnAccountOnly())
	}
	sb := sandbox.New(options...)
	defer sb.Close()
	if f.otherApps != 0 {
		if err := sb.SetOtherAppsShare(f.otherApps); err != nil {
			return exit.With(exit.Usage, fmt.Errorf("--other-apps: %w", err))
		}
	}

	at := *listener.Addr().(*net.TCPAddr)
	if !at.IP.IsLoopback() {
		terminal.For(cmd.ErrOrStderr()).Warnings().Warn("anyone who can reach " + at.String() + " can control the sandbox")
	}
	if at.IP.IsUnspecified() {
		at.IP = net.ParseIP(loopback)
	}
	url := "http://" + at.String()
	if _, err := io.WriteString(cmd.OutOrStdout(), f.settings(sb, url)); err != nil {
		return fmt.Errorf("writing the settings: %w", err)
	}
	cmd.PrintErrf("The sandbox is at %s. Ctrl-C stops it.\n", url)
	var allowed []control.Option
	if f.remoteWebhooks {
		allowed = append(allowed, control.AllowRemoteWebhooks())
	}
	return serve(cmd.Context(), listener, control.Handler(sb, allowed...))
}

// check returns the address to listen on. One without a host is on loopback.
func (f flags) check() (address string, err error) {
	host, port, err := net.SplitHostPort(f.listen)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	switch {
	case err != nil:
		return "", fmt.Errorf("--listen is %q: use host:port, such as %s:8080", f.listen, loopback)
	case f.latency < 0:
		return "", errors.New("--latency is negative")
	case !slices.Contains([]zoom.Tier{"", zoom.TierFree, zoom.TierPro, zoom.TierBusiness}, zoom.Tier(f.zoomTier)):
		return "", fmt.Errorf("--zoom-tier is %q: use free, pro or business", f.zoomTier)
	case f.otherApps != 0 && !f.rateLimits && f.zoomTier == "":
		return "", errors.New("--other-apps needs --rate-limits or --zoom-tier")
	}
	return net.JoinHostPort(cmp.Or(host, loopback), port), nil
}

func (f flags) settings(sb *sandbox.Sandbox, url string) string {
	accountID, zoomID, zoomSecret := sb.ZoomCredentials()
	zohoID, zohoSecret, refreshToken := sb.ZohoCredentials()
	lines := []string{
		"ZOOM_ACCOUNT_ID=" + accountID,
		"ZOOM_CLIENT_ID=" + zoomID,
		"ZOOM_CLIENT_SECRET=" + zoomSecret,
		"ZOOM_BASE_URL=" + url + "/v2",
		"ZOOM_TOKEN_URL=" + url + "/oauth/token",
		"ZOHO_REGION=US",
		"ZOHO_CLIENT_ID=" + zohoID,
		"ZOHO_CLIENT_SECRET=" + zohoSecret,
		"ZOHO_REFRESH_TOKEN=" + refreshToken,
		"ZOHO_BASE_URL=" + url,
		"ZOHO_TOKEN_URL=" + url + "/oauth/v2/token",
	}
	switch {
	case f.zoomTier != "": // the client has to find it
	case f.rateLimits:
		lines = append(lines, "ZOOM_TIER=pro")
	default: // so that the reports do not wait for limits that are off
		lines = append(lines, "ZOOM_TIER=business", "ZOHO_RATE=6000")
	}
	return strings.Join(lines, "\n") + "\n"
}

// serve returns nil once ctx has ended and the server has stopped.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	defer server.Close()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("serving: %w", err)
	case <-ctx.Done():
		return nil // its state goes with it, so no request is worth finishing
	}
}
