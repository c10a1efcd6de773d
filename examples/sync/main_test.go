package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSnapshotIsReplacedOnlyIfNothingFailed(t *testing.T) {
	for name, fault := range map[string]*sandbox.Fault{
		"nothing fails": nil,
		"a customer":    {Match: "sub-00002", Code: billing.ErrGetPlansAccountNotFound, Times: -1},
		"the renewals":  {Operation: billing.OpListRenewals, Code: billing.ErrListRenewalsBadParameter, Times: -1},
	} {
		sb, path := sandbox.Start(t), filepath.Join(t.TempDir(), "snapshot.json")
		require.NoError(t, os.WriteFile(path, []byte("yesterday's"), 0o600))
		if fault != nil {
			sb.Inject(*fault)
		}
		zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
		require.NoError(t, err)
		zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), sb.ZohoOptions()...)
		require.NoError(t, err)

		err = save(t.Context(), reseller.Vendors{Zoom: zc, Zoho: zo, FindZohoOrgs: true}, path)
		text, readErr := os.ReadFile(path)
		require.NoError(t, readErr)
		if fault != nil {
			require.ErrorIs(t, err, api.ErrIncomplete, name)
			assert.Equal(t, "yesterday's", string(text), name)
			continue
		}
		require.NoError(t, err)
		var s snapshot
		require.NoError(t, json.Unmarshal(text, &s))
		assert.Equal(t, "Eskerfield Academy 120", s.Licenses[0].Customer.Name+" "+s.Licenses[0].Bought.String())
		assert.Contains(t, string(text), `"Source": "zoho-mail"`)
		assert.NotEmpty(t, s.Renewals)
	}
}
