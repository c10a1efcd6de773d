package reseller

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestErrorSaysWhetherAnythingWasReadAndMatchesEachCause(t *testing.T) {
	r := billingScript.with(refuse(`/a/plans`, http.StatusNotFound, `{"code": 2001, "message": "Gone."}`)).licenses(t)
	assert.Len(t, r.Rows, 1)
	require.ErrorIs(t, r.err, api.ErrIncomplete)
	require.ErrorIs(t, r.err, api.ErrNotFound)
	assert.ErrorContains(t, r.err, "the report is partial: Acme (Zoom billing a): ")
	refusal, _ := errors.AsType[*api.Error](r.err)
	assert.Equal(t, "2001", refusal.Code)

	r = billingScript.with(refuse(`/plans|token=2`, http.StatusBadGateway, "")).licenses(t)
	require.ErrorIs(t, r.Failures[0], api.ErrIncomplete, "a part of the list was read")
	require.NotErrorIs(t, r.err, api.ErrIncomplete, "but no part of the report")
	assert.ErrorIs(t, r.err, api.ErrServer)
}

func TestInvalidOptionsAskNobody(t *testing.T) {
	ctx, v := t.Context(), Vendors{Zoom: &zoom.Client{}, Zoho: &zoho.Client{}} // which would panic if they were used
	for _, c := range []struct {
		vendors Vendors
		options LicenseOptions
	}{
		{Vendors{}, LicenseOptions{}}, {Vendors{Zoom: v.Zoom, FindZohoOrgs: true}, LicenseOptions{}},
		{v, LicenseOptions{Customers: []string{"a", " "}}}, {Vendors{Zoho: v.Zoho}, LicenseOptions{OwnAccount: true}},
		{v, LicenseOptions{OwnAccount: true, Commerce: true}}, {v, LicenseOptions{OwnAccount: true, Customers: []string{"a"}}},
	} {
		r, err := Licenses(ctx, c.vendors, c.options)
		assert.Nil(t, r)
		assert.ErrorIs(t, err, api.ErrInvalid)
	}
	for _, o := range []RenewalOptions{{Days: -1}, {Days: maxDays + 1}, {From: wire.DateFromText("soon")}, {Customers: []string{""}}} {
		r, err := Renewals(ctx, v, o)
		assert.Nil(t, r)
		assert.ErrorIs(t, err, api.ErrInvalid)
	}
}

func TestCancelledReportStopsAtOnceAndKeepsWhatItRead(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, _ := zohoOrgs(t, sb)
		v.Zoom, _ = zoomClient(t, sb)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var cancelled time.Time
		r, err := Licenses(ctx, v, LicenseOptions{Progress: func(p Progress) {
			if p.Done == crowd/2 {
				cancelled = time.Now()
				cancel()
			}
		}})
		assert.Zero(t, time.Since(cancelled))
		require.ErrorIs(t, err, context.Canceled)
		require.ErrorIs(t, err, api.ErrIncomplete)
		assert.GreaterOrEqual(t, len(r.Rows), crowd/2)
		assert.Len(t, r.Failures, 2, "one for each vendor")
	})
}
