package zoom_test

import (
	"context"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var agree = api.Confirm(func(context.Context, api.Proposal) error { return nil })

func atMost(amount string) api.CallOption { return zoom.MaxPrice(wire.MustDecimal(amount)) }

func TestPreviewDecidesWhetherSeatsAreOrdered(t *testing.T) {
	const priced, unpriced = `{"order_metrics":{"total_net_amount":100.01}`, `{"order_metrics":{"mrr":1}`
	const errs = `,"errors":[{"error_code":"9","error_description":"No cuts in mid-term."}]`
	for name, c := range map[string]struct {
		preview string
		to      int
		option  api.CallOption
		want    error
	}{
		"at the highest price":       {priced, 9, atMost("100.010"), nil},
		"a cent above it":            {priced, 9, atMost("100"), zoom.ErrPrice},
		"more at an unknown price":   {unpriced, 9, atMost("1000"), zoom.ErrPrice},
		"fewer at an unknown price":  {unpriced, 4, atMost("0"), nil},
		"a cut with a charge":        {priced, 4, agree, zoom.ErrPrice},
		"a cut whose charge is fine": {priced, 4, atMost("101"), nil},
		"an amount that is not set":  {priced, 9, zoom.MaxPrice(wire.Decimal{}), api.ErrInvalid},
		"errors beside a draft":      {priced + `,"status":"draft"` + errs, 9, agree, api.ErrConflict},
		"errors beside submitted":    {priced + `,"status":"submitted"` + errs, 9, atMost("1000"), api.ErrConflict},
		"errors beside no status":    {priced + errs, 9, agree, api.ErrConflict},
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			s.replies[commerce.OpPreviewOrder] = c.preview + "}"
			_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: c.to}, c.option)
			require.ErrorIs(t, err, c.want, name)
			assert.Equal(t, c.want == nil, len(s.writes) == 1, name)
			if c.want == api.ErrConflict { //nolint:errorlint // the table's own value
				assert.ErrorContains(t, err, "No cuts in mid-term.", name)
			}
		})
	}
}

func TestHighestPriceIsNeverDroppedInSilence(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9}, atMost("1000"))
		require.ErrorIs(t, err, zoom.ErrPrice)
		_, err = s.zc.Commerce.Orders.Create(t.Context(), s.amendment(zoom.SeatChange{From: 6, To: 9}), atMost("1000"))
		require.ErrorIs(t, err, api.ErrInvalid)
		assert.Empty(t, s.writes)

		_, err = s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 5}, atMost("0"))
		require.NoError(t, err)
	})
}

func TestSecondPreviewShowsWhetherZoomAddsTheQuantity(t *testing.T) {
	const dear, failed = `{"order_metrics":{"mrr":999,"total_net_amount":100}}`, `{"status":"failed","errors":[{"error_code":"9"}]}`
	for name, c := range map[string]struct {
		previews []string // the replies, in order; "" is the sandbox's own
		option   api.CallOption
		want     error
	}{
		"the first is worth the difference": {[]string{""}, agree, nil},
		"no change is free":                 {[]string{dear, ""}, agree, nil},
		"no change is refused":              {[]string{dear, failed}, agree, nil},
		"any change has the same fee":       {[]string{dear, dear}, agree, nil},
		"no change has a price":             {[]string{dear, `{"order_metrics":{"mrr":666}}`}, atMost("1000"), zoom.ErrPrice},
		"the very price is allowed":         {[]string{dear}, atMost("100"), nil},
		"the second cannot be read":         {[]string{dear, "<html>"}, agree, api.ErrBadResponse},
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			script := &previewScript{seatShop: s, previews: c.previews}
			zc := s.newClient(api.WithRetries(0), api.WithHTTPClient(&http.Client{Transport: script}))
			_, err := zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 9}, c.option)
			require.ErrorIs(t, err, c.want, name)
			assert.Len(t, c.previews, script.made, name)
			if c.want != nil {
				assert.Empty(t, s.writes, name)
			} else if assert.Len(t, s.writes, 1, name) {
				assert.Contains(t, s.writes[0], `"quantity":9`, name)
			}
		})
	}
}

// previewScript answers each preview with the next of its replies.
type previewScript struct {
	*seatShop

	previews []string
	made     int
}

func (p *previewScript) RoundTrip(r *http.Request) (*http.Response, error) {
	if api.OperationFrom(r.Context()) == commerce.OpPreviewOrder {
		if delete(p.replies, commerce.OpPreviewOrder); p.made < len(p.previews) && p.previews[p.made] != "" {
			p.replies[commerce.OpPreviewOrder] = p.previews[p.made]
		}
		p.made++
	}
	return p.seatShop.RoundTrip(r)
}
