package pipeline_test

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestExtraFieldSetsItsPathOverAnyTypedValue(t *testing.T) {
	for want, extras := range map[string][]api.CallOption{
		`{"apt":"","city":"Oslo"}`:                     {api.ExtraField("apt", "")},
		`{"city":null}`:                                {api.ExtraField("city", nil)},
		`{"a":{"b":{"c":true}},"city":"Oslo"}`:         {api.ExtraField("a.b.c", true)},
		`{"city":"Oslo","n":2}`:                        {api.ExtraField("n", 1), api.ExtraField("n", 2)},
		`{"city":"Oslo","list":[{"x":1},{"y":"<&>"}]}`: {api.ExtraField("list", json.RawMessage(`[{"x":1},{}]`)), api.ExtraField("list.1.y", "<&>")},
		`{"city":"Oslo","price":12345678901234567890.10,"z":0}`: {
			api.ExtraField("price", json.Number("12345678901234567890.10")), api.ExtraField("z", 0),
		},
	} {
		v := &scripted.Vendor{API: scripted.Reply(http.StatusNoContent, ""), Unchecked: true}
		require.NoError(t, v.Zoom(t).Billing.Contacts.Update(t.Context(), "A-1", billing.ContactUpdate{City: "Oslo"}, extras...))
		assert.Equal(t, want, v.Calls[0].Sent)
		assert.EqualValues(t, len(want), v.Calls[0].ContentLength)
	}
}

func TestExtraFieldThatCannotBeSetSendsNothing(t *testing.T) {
	list := api.ExtraField("list", []int{1})
	for cause, extras := range map[string][]api.CallOption{
		`"city" is neither an object nor a list`: {api.ExtraField("city.name", "x")},
		`a name in its path is empty`:            {api.ExtraField("a..b", 1)},
		`has no item "1"`:                        {list, api.ExtraField("list.1", 2)},
		`has no item "name"`:                     {list, api.ExtraField("list.name", 2)},
		`"absent" is a list of 0 items`:          {api.ExtraField("absent.0.name", 2)},
		`unsupported type: chan int`:             {api.ExtraField("a", make(chan int))},
		`an extra query parameter has no name`:   {api.ExtraQuery("", "x")},
	} {
		v := &scripted.Vendor{}
		err := v.Zoom(t).Billing.Contacts.Update(t.Context(), "A-1", billing.ContactUpdate{City: "Oslo"}, extras...)
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.ErrorContains(t, err, cause)
		assert.Empty(t, v.Calls)
	}
}

func TestExtraFieldNeedsAJSONBody(t *testing.T) {
	v := &scripted.Vendor{}
	c, extra := v.Zoom(t), api.ExtraField("a", 1)
	file := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: "Q-1"}
	for _, err := range []error{
		scripted.ErrOf(c.Commerce.Orders.Get(t.Context(), "O-1", extra)),
		c.Billing.SubAccounts.Disassociate(t.Context(), "A-1", extra),
		scripted.ErrOf(c.Commerce.Files.Upload(t.Context(), file, "order.pdf", strings.NewReader(scripted.PDF), extra)),
	} {
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.ErrorContains(t, err, "no JSON body")
	}
	assert.Empty(t, v.Calls)
}

func TestExtraFieldLiftsTheChecksOfThatFieldAlone(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(http.StatusNoContent, ""), Unchecked: true}
	plans := v.Zoom(t).Billing.Plans

	err := plans.UpdateBase(t.Context(), "A-1", billing.BasePlanUpdate{}, api.ExtraField("hosts", 0))
	require.ErrorIs(t, err, api.ErrInvalid)
	assert.True(t, strings.HasSuffix(err.Error(), ": type is required"), err.Error())

	require.NoError(t, plans.UpdateBase(t.Context(), "A-1", billing.BasePlanUpdate{Type: "sdk"}, api.ExtraField("hosts", 0)))
	require.Len(t, v.Calls, 1)
	assert.JSONEq(t, `{"type": "sdk", "hosts": 0}`, v.Calls[0].Sent)
}

func TestExtraFieldReachesAMultipartForm(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(http.StatusNoContent, ""), Unchecked: true}
	update := billing.BasePlanUpdate{Type: "monthly", Hosts: new(2)}
	require.NoError(t, v.Zoom(t).Billing.Plans.UpdateBase(t.Context(), "A-1", update, zoom.Multipart(), api.ExtraField("note", "hello")))
	assert.Contains(t, v.Calls[0].Sent, "name=\"note\"\r\n\r\nhello\r\n")
}

func TestExtraQueryGoesWithEveryPageOverAnyTypedValue(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(
		scripted.OK(`{"page_count": 2, "order_list": [{"order_number": "1"}]}`), scripted.OK(`{"page_count": 2, "order_list": [{"order_number": "2"}]}`),
	)}
	list := v.Zoom(t, scripted.Unpaced).Commerce.Orders.All(t.Context(), commerce.ListOrdersParams{PageSize: 20},
		api.ExtraQuery("tag", "a&b"), api.ExtraQuery("tag", "c"), api.ExtraQuery("page_size", "500"))
	numbers, err := scripted.Collect(list, func(o commerce.OrderSummary) string { return o.OrderNumber })
	require.NoError(t, err)
	assert.Equal(t, []string{"1", "2"}, numbers)
	assert.Equal(t, "page_size=500&tag=a%26b&tag=c", v.Calls[0].URL.RawQuery)
	assert.Equal(t, "page_num=2&page_size=500&tag=a%26b&tag=c", v.Calls[1].URL.RawQuery)
}

func TestTransportCanReadTheOperationButNoneForAToken(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder)}
	require.NoError(t, scripted.Read(t.Context(), v.Zoom(t)))
	assert.Same(t, commerce.OpGetOrder, api.OperationFrom(v.Calls[0].Context()))
	assert.Equal(t, (*wire.Operation)(nil), api.OperationFrom(v.Grants[0].Context()))
}

func TestRefusedReadLeavesADebugRecord(t *testing.T) {
	var log bytes.Buffer
	v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(scripted.AnOrder), scripted.Reply(http.StatusNotFound, `{"code": 1, "message": "Gone."}`, "X-Zm-Trackingid", "T-1"))}
	c := v.Zoom(t, scripted.Unpaced, api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))))
	require.NoError(t, scripted.Read(t.Context(), c))
	assert.Empty(t, log.String())

	require.ErrorIs(t, scripted.Read(t.Context(), c), api.ErrNotFound)
	assert.Regexp(t, `^time=\S+ level=DEBUG msg=read vendor=zoom operation=getOrder .* status=404 tracking_id=T-1 .*Gone`, log.String())
}

func TestExtraQueryCannotHoldAListAtOnePage(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(`{"status":{"code":200},"data":{"userList":[{"zuid":1}]}}`)}

	_, err := scripted.Collect(v.Zoho(t).Storage.All(t.Context(), 7, zohomail.ListStorageParams{}, api.ExtraQuery("start", "0")),
		func(zohomail.UserStorage) string { return "" })

	assert.ErrorIs(t, err, api.ErrInvalid)
	assert.Empty(t, v.Calls)
}

func TestDoFindsAnErrorInAListOfErrors(t *testing.T) {
	for body, fails := range map[string]bool{`[{"error":"Denied.","message":"Why."}]`: true, `[{"job":"a","error":"Timed out."}]`: false} {
		err := (&scripted.Vendor{API: scripted.OK(body), Unchecked: true}).Zoom(t).Do(t.Context(), api.Request{Method: "GET", Path: "/jobs"}, nil)
		assert.Equal(t, fails, err != nil, body)
	}
}
