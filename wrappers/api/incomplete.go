package api

import "errors"

// ErrIncomplete ends a list from an Everything method when part of it was read and part was not.
// The error also matches what made that part fail. If nothing could be read, the error is that cause alone.
var ErrIncomplete = errors.New("the list is incomplete")
