package config

import (
	"slices"
	"strings"
)

// credentials are the settings without which a vendor cannot be asked.
type credentials struct {
	vendor string
	names  []string
	// source says where a newcomer gets them.
	source string
}

var (
	zoomCredentials = credentials{
		"Zoom", []string{"ZOOM_ACCOUNT_ID", "ZOOM_CLIENT_ID", "ZOOM_CLIENT_SECRET"},
		"Build a Server-to-Server OAuth app at https://marketplace.zoom.us for them",
	}
	zohoCredentials = credentials{
		"Zoho", []string{"ZOHO_CLIENT_ID", "ZOHO_CLIENT_SECRET", "ZOHO_REFRESH_TOKEN"},
		"'partnerbill login zoho' gets them from https://api-console.zoho.com",
	}
)

func (c credentials) String() string {
	return c.vendor + " needs " + strings.Join(c.names, ", ") + ".\n    " + c.source
}

func (e *environment) refuseNoCredentials() {
	e.refuse("no credentials are set. One vendor is enough:\n  %v\n  %v\n"+
		"Set them in the environment, or in a file that you name with --env-file.\n"+
		"To try the command without any, add --sandbox", zoomCredentials, zohoCredentials)
}

// uses reports whether any of a vendor's credentials is set, and refuses an incomplete set.
func (e *environment) uses(c credentials) bool {
	missing := slices.DeleteFunc(slices.Clone(c.names), func(name string) bool { return e.get(name) != "" })
	if len(missing) == len(c.names) {
		return false
	}
	for _, name := range missing {
		e.refuse("%s is not set, although other %s credentials are", name, c.vendor)
	}
	if len(missing) > 0 {
		e.refuse("  %s", c.source)
	}
	return true
}
