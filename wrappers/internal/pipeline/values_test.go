package pipeline_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestEverySpellingOfADateIsRead(t *testing.T) {
	for spelling, want := range map[string]string{
		`"2024-05-01"`: "2024-05-01", `"2024-05-01T00:00:00Z"`: "2024-05-01", `"2024-05-01T00:00:00.000Z"`: "2024-05-01",
		`"05-01-2024"`: "2024-05-01", `""`: "", `null`: "", `"1 May"`: "1 May",
	} {
		preview := scripted.ResultOf[commerce.OrderPreview](t, "Zoom.Commerce.Orders.Preview", `{"subscription_preview": [], "status": "a new one", "order_date": `+spelling+`}`)
		assert.Equal(t, want, preview.OrderDate.String())
		assert.EqualValues(t, "a new one", preview.Status)
	}
}

func TestTimeThatIsNoneDoesNotFailTheReply(t *testing.T) {
	quote := scripted.ResultOf[commerce.Quote](t, "Zoom.Commerce.Quotes.Get", `{"header": {"negotiations": [{"as_of_date": "2022-10-25T12:10:234Z"}]}}`)
	assert.ErrorContains(t, scripted.ErrOf(quote.Header.Negotiations[0].AsOfDate.Time()), "2022-10-25T12:10:234Z")
}

func TestNumbersAndStringsStandForEachOtherWithoutLoss(t *testing.T) {
	page := scripted.ResultOf[billing.RenewalPage](t, "Zoom.Billing.Renewals.List", `{"total_records": "3", "results": [
		{"account_id": 9007199254740993, "total_renewal_amount": 1234567.89}, {"total_renewal_amount": "0.10"}, {"total_renewal_amount": 1.2E7}]}`)
	assert.Equal(t, 3, page.TotalRecords)
	assert.Equal(t, "9007199254740993", page.Renewals[0].AccountID)
	for i, want := range []string{"1234567.89", "0.10", "12000000"} {
		assert.Equal(t, want, page.Renewals[i].TotalRenewalAmount.String())
	}
	account := scripted.ResultOf[billing.SubAccount](t, "Zoom.Billing.SubAccounts.Get", `{"account_number": "7000000001"}`)
	assert.EqualValues(t, 7000000001, account.AccountNumber)
}

func TestValueThatWouldBeLostIsNamedByItsPath(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(`{"plan_webinar": [{"hosts": 1}, {"hosts": 1.5}]}`)}
	_, err := v.Zoom(t).Billing.Plans.Get(t.Context(), "A-1")
	assert.ErrorIs(t, err, api.ErrBadResponse)
	assert.ErrorContains(t, err, "plan_webinar[1].hosts")
	assert.Len(t, v.Calls, 1)
}

func TestPlanKeysAreReadInEveryShape(t *testing.T) {
	plans := scripted.ResultOf[billing.Plans](t, "Zoom.Billing.Plans.Get", `{
		"plan_room_connector": {"type": "a"}, "plan_webinar": {"type": "b"}, "plan_phone": {"plan_calling": [{"type": "c"}]},
		"plan_zcc": {"plan_package_lists": [{"type": "d"}]}, "plan_znode": {"plan_znode_base": {"type": "e"}}, "plan_recording": "f", "plan_new": {"hosts": 1}}`)
	assert.Equal(t, []string{"a", "b", "c", "d", "e", "f"}, []string{
		plans.RoomConnector.Type, plans.Webinar[0].Type, plans.Phone.Calling[0].Type, plans.ContactCenter.Packages[0].Type, plans.Node.Base.Type, plans.Recording,
	})
	assert.JSONEq(t, `{"hosts": 1}`, string(plans.Unknown["plan_new"]))

	usage := scripted.ResultOf[billing.PlanUsage](t, "Zoom.Billing.Plans.Usage", `{
		"plan_room_connector": [{"hosts": 5, "usage": 0}], "plan_zwr": [{"hosts": 2}], "plan_recording": {"free_storage": "2 GB"}}`)
	assert.Equal(t, []billing.HostUsage{{Hosts: new(5), Used: new(0)}}, usage.RoomConnector)
	assert.Nil(t, usage.WorkspaceReservation[0].Used)
	assert.Equal(t, "2 GB", usage.Recording.FreeStorage)
}

func TestZohoSubscriptionTellsPlansFromAddons(t *testing.T) {
	v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(`{"status": {"code": 200}, "data": {
		"subscriptionType": 11, "expiryTime": "1714521600000", "adminPrivilege": "1", "discountType": -1, "addOns": [
			{"PLANNAME": "Mail Lite", "PROPVALUE": 291, "ALLOTEDUSER": 285}, {"ADDONNAME": "5 GB", "PROPVALUE": 2, "ALLOTEDUSER": 0}]}}`), scripted.OK(scripted.ZohoAnswer))}
	client := v.Zoho(t)
	trial, err := client.Subscriptions.Get(t.Context(), 7)
	require.NoError(t, err)
	assert.Equal(t, []zohomail.Entitlement{{PlanName: "Mail Lite", Purchased: new(291), Assigned: new(285)}}, trial.Plans())
	assert.Equal(t, []zohomail.Entitlement{{AddonName: "5 GB", Purchased: new(2), Assigned: new(0)}}, trial.Addons())
	expiry, known := trial.Expiry()
	assert.Equal(t, time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC), expiry)
	assert.Equal(t, []bool{true, true, false}, []bool{known, trial.IsTrial(), trial.IsPaid()})
	assert.Equal(t, "1 -1", fmt.Sprintf("%v %v", trial.AdminPrivilege, trial.DiscountType))

	paid, err := client.Subscriptions.Get(t.Context(), 7)
	require.NoError(t, err)
	_, known = paid.Expiry()
	assert.Equal(t, []bool{false, false, true}, []bool{known, paid.IsTrial(), paid.IsPaid()})
	assert.Empty(t, paid.Plans())
}

func TestZohoIDsKeepAll19Digits(t *testing.T) {
	for _, id := range []string{`1234567890123456789`, `"1234567890123456789"`} {
		user := scripted.ResultOf[zohomail.UserStorage](t, "Zoho.Storage.Get", `{"data": {"zuid": `+id+`, "extraStorage": {"a": "1", "b": 2}, "usedStorage": 0.25}}`)
		assert.Equal(t, int64(1234567890123456789), user.UserID)
		assert.Equal(t, map[string]int{"a": 1, "b": 2}, user.ExtraStorage)
		assert.Equal(t, "0.25", user.UsedStorage.String())
	}
}

func TestStatusIsComparedWithoutCase(t *testing.T) {
	assert.True(t, commerce.OrderStatus("Completed").Is(commerce.OrderStatusCompleted))
	assert.False(t, commerce.OrderStatusFailedToSubmit.Is(commerce.OrderStatusFailed))
}
