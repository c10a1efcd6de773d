// Package partnerbill is the root of a Go library for companies that resell Zoom and Zoho Mail. It holds no code.
//
// Start with [github.com/partnerbill/partnerbill/wrappers/zoom] or [github.com/partnerbill/partnerbill/wrappers/zoho],
// and test with [github.com/partnerbill/partnerbill/sandbox].
//
// The calls spend money, so the library keeps four promises: a write is never sent twice, an error is never read as a
// success, a list is never cut short in silence, and an amount is never rounded.
package partnerbill

//go:generate go run ./cmd/specgen generate
