// Package doctor finds out why calls to the vendors fail, and where their replies have left the specs.
//
// Its report is meant to be pasted into a bug report, so it is built from this package's words and the specs', and
// quotes no error and no setting. The little that it takes from a reply passes through [discretion].
package doctor

import (
	"context"
	"log/slog"
	"slices"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	callTimeout  = 20 * time.Second
	ownAccountID = "me"
)

// Options chooses the reads.
type Options struct {
	// All adds to the basic reads every other that the specs allow.
	All bool
	// OwnAccount reads only the usage of the credentials' own Zoom account, which need not be a partner's.
	OwnAccount bool
}

// Examine reads from each vendor that is set, on clients that cannot write.
// It fails only if ctx ends or the settings give no client.
func Examine(ctx context.Context, settings config.Settings, options Options) (Report, error) {
	warned := &warnings{}
	// Tokens are shared, to save Zoho's token quota. Nothing is retried: that would use up the quota too, and hide faults.
	shared, release := settings.Shared(slog.New(warned))
	defer release()
	clients, err := settings.Clients(append(shared, api.WithRetries(0), api.WithTimeout(callTimeout))...)
	if err != nil {
		return nil, err
	}
	specs, err := loadSpecs()
	if err != nil {
		return nil, err
	}

	names := newDiscretion(specs.vocabulary())
	blank := exam{clients: clients, specs: specs, names: names, basic: basicReads, all: options.All}
	zoom, zoho := blank, blank
	zoom.vendor, zoho.vendor = zoomVendor(), zohoVendor("")
	if clients.Zoom != nil {
		zoom.readZoom(ctx, options.OwnAccount)
	}
	if clients.Zoho != nil {
		zoho.readZoho(ctx, settings.Zoho)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	setup := Section{Title: settingsTitle, Checks: []Check{{Name: "environment", Detail: "complete"}, warned.check(), checkJournal(ctx, settings)}}
	setup.Checks = append(setup.Checks, checkOverridden(ctx)...)
	return Report{setup, zoom.section(), zoho.section()}, nil
}

// readZoom reads a partner's APIs or, for an account that is no partner, its own usage.
func (e *exam) readZoom(ctx context.Context, ownAccount bool) {
	if ownAccount {
		e.basic, e.given = []*wire.Operation{billing.OpGetPlanUsage}, map[string]string{"accountId": ownAccountID}
		e.onlyBasic = "--own-account reads only the usage"
	}
	e.run(ctx)
}

// readZoho needs the token's own organisation only if the settings name none, since only partners may ask for it.
func (e *exam) readZoho(ctx context.Context, settings *config.Zoho) {
	e.vendor = zohoVendor(settings.Region)
	if settings.OrgID != 0 {
		e.basic = slices.DeleteFunc(slices.Clone(e.basic), func(op *wire.Operation) bool { return op == zohomail.OpGetCurrentOrganization })
		e.given = map[string]string{"zoid": strconv.FormatInt(settings.OrgID, 10)}
	}
	e.run(ctx)
}
