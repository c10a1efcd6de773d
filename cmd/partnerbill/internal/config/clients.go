package config

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input/zohoorgs"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Clients has a client for each vendor that is set, and nil for the other.
type Clients struct {
	Zoom *zoom.Client
	Zoho *zoho.Client
}

// Sandbox returns the settings that reach sb.
func Sandbox(sb *sandbox.Sandbox) Settings {
	var orgs []zohoorgs.Org
	for _, customer := range sb.Customers() {
		if customer.Zoho != nil {
			orgs = append(orgs, zohoorgs.Org{ID: customer.Zoho.ID, Name: customer.Name})
		}
	}
	return Settings{
		Zoom: &Zoom{Credentials: zoom.ServerToServer(sb.ZoomCredentials()), Options: sb.ZoomOptions()},
		Zoho: &Zoho{Region: zoho.US, Credentials: zoho.RefreshToken(sb.ZohoCredentials()), Options: sb.ZohoOptions(), Orgs: orgs},

		isolated: true,
	}
}

// Clients builds the clients, and makes no request. No option in extra can make them write.
//
// They keep their tokens in memory, unless extra includes the options of [Settings.Shared].
func (s Settings) Clients(extra ...api.Option) (Clients, error) {
	return s.clients(append(slices.Clip(extra), api.ReadOnly()))
}

// WithoutCredentials builds clients of both vendors that serve only to show a request.
func (s Settings) WithoutCredentials() (Clients, error) {
	const token = "none"
	zoomSettings, zohoSettings := *cmp.Or(s.Zoom, &Zoom{}), *cmp.Or(s.Zoho, &Zoho{Region: zoho.US})
	zoomSettings.Credentials, zohoSettings.Credentials = zoom.StaticToken(token), zoho.StaticToken(token)
	return Settings{Zoom: &zoomSettings, Zoho: &zohoSettings}.Clients()
}

func (s Settings) clients(extra []api.Option) (Clients, error) {
	var (
		c   Clients
		err error
	)
	if s.Zoom != nil {
		if c.Zoom, err = zoom.New(s.Zoom.Credentials, slices.Concat(s.Zoom.Options, extra)...); err != nil {
			return Clients{}, exit.With(exit.Usage, err)
		}
	}
	if s.Zoho != nil {
		if c.Zoho, err = zoho.New(s.Zoho.Region, s.Zoho.Credentials, slices.Concat(s.Zoho.Options, extra)...); err != nil {
			return Clients{}, exit.With(exit.Usage, err)
		}
	}
	return c, nil
}
