// Package api holds what the Zoom and Zoho clients share: errors, options, downloads, pacing and token storage.
package api
