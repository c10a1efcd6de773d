package spec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func TestGoNameFollowsTheWireNameWithGosInitialisms(t *testing.T) {
	for wire, want := range map[string]string{
		"crm_account_id":   "CRMAccountID",
		"orderReferenceId": "OrderReferenceID",
		"offerIds":         "OfferIDs",
		"offerIDs":         "OfferIDs",
		"po_numbers":       "PONumbers",
		"sms":              "SMS",
		"status":           "Status",
		"INVALID_TICKET":   "InvalidTicket",
		"failed to submit": "FailedToSubmit",
		"x-zm-trackingid":  "XZmTrackingid",
		"line_1":           "Line1",
		"add_ons":          "Addons",
		"add_add_on_id":    "AddAddonID",
		"add_online":       "AddOnline",
		"":                 "",
		"€":                "",
	} {
		assert.Equal(t, want, spec.GoName(wire), wire)
	}
}

func FuzzGoNameHasOnlyLettersAndDigits(f *testing.F) {
	f.Add("crm_account_ids")
	f.Add("Größe 2")
	f.Fuzz(func(t *testing.T, wire string) {
		assert.Regexp(t, `^([A-Z0-9][A-Za-z0-9]*)?$`, spec.GoName(wire))
	})
}
