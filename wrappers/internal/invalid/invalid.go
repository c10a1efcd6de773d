// Package invalid reports a setting that cannot be right.
package invalid

import "github.com/partnerbill/partnerbill/wrappers/api"

// Setting makes err match [api.ErrInvalid], without that error's words about a request.
func Setting(err error) error { return settingError{err} }

type settingError struct{ error }

func (settingError) Unwrap() error { return api.ErrInvalid }
