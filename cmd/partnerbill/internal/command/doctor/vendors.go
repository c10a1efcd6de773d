package doctor

import (
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// vendor is what the doctor has to say about one vendor's refusals.
type vendor struct {
	id   config.Vendor
	name string
	// customer is what the basic reads ask about.
	customer string
	// urls names the settings that say where the vendor is.
	urls string
	// admitted is what a read proves by getting past the token check.
	admitted []Check
	// refusals has a check for each code with which credentials or a token are refused, and under "" one for any other.
	refusals map[string]Check
	// scopeFix is a format for the name of a missing scope.
	scopeFix string
}

func failure(name, detail, fix string) Check {
	return Check{Verdict: Fail, Name: name, Detail: detail, Fix: fix}
}

func zoomVendor() vendor {
	return vendor{
		id:       "zoom",
		name:     "Zoom",
		customer: "sub account",
		urls:     "ZOOM_BASE_URL and ZOOM_TOKEN_URL",
		admitted: []Check{{Name: "token", Detail: "accepted"}},
		refusals: map[string]Check{
			"invalid_client": failure("token", "Zoom does not know this app",
				"check ZOOM_CLIENT_ID and ZOOM_CLIENT_SECRET, and that the app is activated"),
			"invalid_request": failure("token", "Zoom does not know this account", "check ZOOM_ACCOUNT_ID"),
			"unsupported_grant_type": failure("token", "the credentials are for another kind of app",
				"use those of a server-to-server OAuth app"),
			"": failure("token", "refused",
				"check the ZOOM_ credentials, and that ZOOM_BASE_URL and ZOOM_TOKEN_URL belong to the same environment"),
		},
		scopeFix: "add the scope %s to the app in the Zoom App Marketplace",
	}
}

// zohoVendor can only suspect the region. To be sure, it would have to send the credentials to other regions.
func zohoVendor(region zoho.Region) vendor {
	wrongRegion := func(detail, otherwise string) Check {
		return failure("region", fmt.Sprintf(detail, region),
			"set ZOHO_REGION to where you sign in to Zoho: US (zoho.com), EU (zoho.eu), IN (zoho.in), AU (zoho.com.au), "+
				"JP (zoho.jp), CN (zoho.com.cn), SA (zoho.sa), CA (zohocloud.ca), AE (zoho.ae) or UK (zoho.uk). If it is right, "+otherwise)
	}
	return vendor{
		id:       "zoho",
		name:     "Zoho",
		customer: "organisation",
		urls:     "ZOHO_REGION, ZOHO_BASE_URL and ZOHO_TOKEN_URL",
		admitted: []Check{{Name: "token", Detail: "accepted"}, {Name: "region", Detail: string(region)}},
		refusals: map[string]Check{
			"invalid_client":        wrongRegion("region %s does not know the client", "check ZOHO_CLIENT_ID and ZOHO_CLIENT_SECRET"),
			"invalid_client_secret": wrongRegion("region %s does not know the client's secret", "check ZOHO_CLIENT_SECRET"),
			"invalid_code":          wrongRegion("region %s does not know the refresh token", "make a new ZOHO_REFRESH_TOKEN"),
			"INVALID_OAUTHTOKEN": wrongRegion("the API of region %s refuses a new token",
				"check that ZOHO_BASE_URL and ZOHO_TOKEN_URL are in it too"),
			"": failure("token", "refused", "check the ZOHO_ credentials and ZOHO_REGION"),
		},
		scopeFix: "make a new ZOHO_REFRESH_TOKEN that also has the scope %s",
	}
}
