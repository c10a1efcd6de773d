// Package api holds what the Zoom and Zoho clients share: errors, options, downloads, pacing, token storage and the journal of writes.
package api
