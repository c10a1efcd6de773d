package sample

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestSuiteIsCleared(t *testing.T) {
	sb := sandbox.Start(t)
	zc, id := clientOf(t, sb), sb.Customers()[0].SubAccountID
	require.NoError(t, zc.Billing.Contacts.Update(t.Context(), id, billing.ContactUpdate{Apt: "Suite 5"}))

	require.NoError(t, ClearSuite(t.Context(), zc, id))

	contact, err := zc.Billing.Contacts.Get(t.Context(), id)
	require.NoError(t, err)
	assert.Empty(t, contact.Apt)
}
