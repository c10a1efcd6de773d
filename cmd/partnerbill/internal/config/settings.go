// Package config reads the command's settings from the environment, and builds clients from them.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input/zohoorgs"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Settings say which vendors to ask, and how. At least one vendor is set.
type Settings struct {
	Zoom *Zoom // nil without Zoom credentials
	Zoho *Zoho // nil without Zoho credentials

	redis    *redisServer
	journal  journalSettings
	isolated bool // from other runs, as a sandbox in memory is
}

// Zoom is the settings that begin with ZOOM_.
type Zoom struct {
	Credentials zoom.Credentials
	Options     []api.Option

	accountID string
}

// Zoho is the settings that begin with ZOHO_.
type Zoho struct {
	Region      zoho.Region
	Credentials zoho.Credentials
	Options     []api.Option
	OrgID       int64 // 0 stands for the token's own organisation
	// Orgs are the organisations that reports cover by default, if these are not just that of OrgID.
	Orgs []zohoorgs.Org

	clientID string
}

// Load reads the settings through getenv, such as [os.Getenv].
// Its error names every setting that is missing or wrong, quotes no secret, and has the status [exit.Usage].
func Load(getenv func(string) string) (Settings, error) {
	env := environment{getenv: getenv}
	s := Settings{Zoom: env.zoom(), Zoho: env.zoho(), redis: env.redis(), journal: env.journal()}
	env.keyOptions(s)
	if s.Zoom == nil && s.Zoho == nil {
		env.refuseNoCredentials()
	}
	if err := errors.Join(env.problems...); err != nil {
		return Settings{}, exit.With(exit.Usage, err)
	}
	return s, nil
}

// environment collects the problems that it meets, so that a user can mend them all at once.
type environment struct {
	getenv   func(string) string
	problems []error
}

func (e *environment) get(name string) string { return strings.TrimSpace(e.getenv(name)) }

func (e *environment) refuse(format string, args ...any) {
	e.problems = append(e.problems, fmt.Errorf(format, args...))
}

func (e *environment) zoom() *Zoom {
	if !e.uses(zoomCredentials) {
		return nil
	}
	var ceiling []api.Option
	switch tier := zoom.Tier(strings.ToLower(e.get("ZOOM_TIER"))); tier {
	case "": // the client finds the limits
	case zoom.TierFree, zoom.TierPro, zoom.TierBusiness:
		ceiling = append(ceiling, zoom.WithTier(tier))
	default:
		e.refuse("ZOOM_TIER is %.20q: use free, pro or business", tier)
	}
	return &Zoom{
		Credentials: zoom.ServerToServer(e.get("ZOOM_ACCOUNT_ID"), e.get("ZOOM_CLIENT_ID"), e.get("ZOOM_CLIENT_SECRET")),
		Options:     append(e.urls("ZOOM"), ceiling...),
		accountID:   e.get("ZOOM_ACCOUNT_ID"),
	}
}

func (e *environment) zoho() *Zoho {
	if !e.uses(zohoCredentials) {
		return nil
	}
	region, err := zoho.ParseRegion(cmp.Or(e.get("ZOHO_REGION"), string(zoho.US)))
	if err != nil {
		e.refuse("ZOHO_REGION: %w", err)
	}
	options := e.urls("ZOHO")
	if rate := e.positive("ZOHO_RATE", "a number of requests a minute, such as 30", 32); rate > 0 {
		options = append(options, zoho.WithRate(int(rate)))
	}
	return &Zoho{
		Region:      region,
		Credentials: zoho.RefreshToken(e.get("ZOHO_CLIENT_ID"), e.get("ZOHO_CLIENT_SECRET"), e.get("ZOHO_REFRESH_TOKEN")),
		Options:     options,
		OrgID:       e.positive("ZOHO_ORG_ID", "the organisation's id (zoid), in digits", 64),
		clientID:    e.get("ZOHO_CLIENT_ID"),
	}
}

// positive returns 0 for a setting that is unset or refused.
func (e *environment) positive(name, wanted string, bits int) int64 {
	text := e.get(name)
	if text == "" {
		return 0
	}
	n, err := strconv.ParseInt(text, 10, bits)
	if err != nil || n < 1 {
		e.refuse("%s is %.24q: use %s", name, text, wanted)
		return 0
	}
	return n
}

func (e *environment) urls(prefix string) []api.Option {
	return slices.Concat(e.url(prefix+"_BASE_URL", api.WithBaseURL), e.url(prefix+"_TOKEN_URL", api.WithTokenURL))
}

// url has the library judge one URL alone, so that a refusal can name the setting.
func (e *environment) url(name string, option func(string) api.Option) []api.Option {
	url := e.get(name)
	if url == "" {
		return nil
	}
	if _, err := zoom.New(zoom.StaticToken("unused"), option(url)); err != nil {
		e.refuse("%s: %v", name, cmp.Or(errors.Unwrap(err), err)) // without Zoom's name, since the URL may be Zoho's
	}
	return []api.Option{option(url)}
}
