package api_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var errGone = &wire.ErrorCode{Code: "7", Class: wire.ClassNotFound, Meaning: "It is gone."}

func TestErrorBuiltByHandIsReadable(t *testing.T) {
	for want, err := range map[string]*api.Error{
		"the call failed":                {},
		"not found; code 7: It is gone.": {Causes: []error{api.ErrNotFound, errGone}},
		"zoom: No. (HTTP 400)":           {Vendor: "zoom", Message: "No.", StatusCode: 400},
		"hosts: Too few.; Odd.":          {Fields: []api.FieldError{{Field: "hosts", Message: "Too few."}, {Message: "Odd."}}},

		"server error: " + api.ErrOutcomeUnknown.Error(): {Causes: []error{api.ErrServer, api.ErrOutcomeUnknown}},
	} {
		assert.EqualError(t, err, want)
	}
}

func TestSentinelMatchesItsClassUnlessTheErrorNamesAnother(t *testing.T) {
	for _, err := range []error{errGone, &api.Error{Causes: []error{errGone, api.ErrOutcomeUnknown}}} {
		assert.ErrorIs(t, err, api.ErrNotFound)
		assert.NotErrorIs(t, err, api.ErrInvalid)
	}
	for _, class := range []error{api.ErrServer, api.ErrMissingScope, api.ErrRejected, api.ErrBadResponse} {
		err := &api.Error{Causes: []error{class, errGone}}
		assert.NotErrorIs(t, err, api.ErrNotFound)
		assert.ErrorIs(t, err, errGone)
		code, _ := errors.AsType[*wire.ErrorCode](err)
		assert.Same(t, errGone, code)
	}
}
