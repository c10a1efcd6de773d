package api

import "github.com/partnerbill/partnerbill/wrappers/internal/settings"

// CaptureCapped stores in capped whether a list is as long as Zoom lets it be, so that there may be more than it shows.
// It is for the lists that have a cap and no further page: files, offers and campaigns. Any other result stores false.
func CaptureCapped(capped *bool) CallOption {
	return func(c *settings.Call) { c.Capped = capped }
}
