package api

// CaptureCapped sets *capped to whether a list has as many items as Zoom returns at most, in which case some may be missing. It
// is for the lists that have a cap and no further page: files, offers and campaigns. Any other result stores false.
func CaptureCapped(capped *bool) CallOption {
	return func(c *callSettings) { c.Capped = capped }
}
