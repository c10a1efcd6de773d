package sample

import (
	"os"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func newZoom(credentials zoom.Credentials, opts ...api.Option) (*zoom.Client, error) {
	return zoom.New(credentials, append(sandboxOptions("ZOOM"), opts...)...)
}

func newZoho(region zoho.Region, credentials zoho.Credentials, opts ...api.Option) (*zoho.Client, error) {
	return zoho.New(region, credentials, append(sandboxOptions("ZOHO"), opts...)...)
}

func sandboxOptions(vendor string) []api.Option {
	return []api.Option{
		api.WithBaseURL(os.Getenv(vendor + "_BASE_URL")), api.WithTokenURL(os.Getenv(vendor + "_TOKEN_URL")), api.WithLimiter(api.Unlimited),
	}
}
