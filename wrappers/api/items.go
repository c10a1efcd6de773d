package api

import "encoding/json"

// CaptureItems appends each record of a list to *items as the vendor wrote it, with any fields that its type lacks.
// In a loop over All or Everything, the last one is the record at hand. Empty the slice there to keep memory flat.
func CaptureItems(items *[]json.RawMessage) CallOption {
	return func(c *callSettings) { c.Items = items }
}
