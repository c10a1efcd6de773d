package faults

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
		v := &vendor{api: reply(http.StatusNoContent, ""), oddRoutes: true}
		require.NoError(t, v.zoom(t).Billing.Contacts.Update(t.Context(), "A-1", billing.ContactUpdate{City: "Oslo"}, extras...))
		assert.Equal(t, want, v.calls[0].body)
		assert.EqualValues(t, len(want), v.calls[0].ContentLength)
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
		v := &vendor{}
		err := v.zoom(t).Billing.Contacts.Update(t.Context(), "A-1", billing.ContactUpdate{City: "Oslo"}, extras...)
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.ErrorContains(t, err, cause)
		assert.Empty(t, v.calls)
	}
}

func TestExtraFieldNeedsAJSONBody(t *testing.T) {
	v := &vendor{}
	c, extra := v.zoom(t), api.ExtraField("a", 1)
	file := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: "Q-1"}
	for _, err := range []error{
		errOf(c.Commerce.Orders.Get(t.Context(), "O-1", extra)),
		c.Billing.SubAccounts.Disassociate(t.Context(), "A-1", extra),
		errOf(c.Commerce.Files.Upload(t.Context(), file, "order.pdf", strings.NewReader(pdf), extra)),
	} {
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.ErrorContains(t, err, "no JSON body")
	}
	assert.Empty(t, v.calls)
}

func TestExtraFieldLiftsTheChecksOfThatFieldAlone(t *testing.T) {
	v := &vendor{api: reply(http.StatusNoContent, ""), oddRoutes: true}
	plans := v.zoom(t).Billing.Plans

	err := plans.UpdateBase(t.Context(), "A-1", billing.BasePlanUpdate{}, api.ExtraField("hosts", 0))
	require.ErrorIs(t, err, api.ErrInvalid)
	assert.True(t, strings.HasSuffix(err.Error(), ": type is required"), err.Error())

	require.NoError(t, plans.UpdateBase(t.Context(), "A-1", billing.BasePlanUpdate{Type: "sdk"}, api.ExtraField("hosts", 0)))
	require.Len(t, v.calls, 1)
	assert.JSONEq(t, `{"type": "sdk", "hosts": 0}`, v.calls[0].body)
}

func TestExtraFieldReachesAMultipartForm(t *testing.T) {
	v := &vendor{api: reply(http.StatusNoContent, ""), oddRoutes: true}
	update := billing.BasePlanUpdate{Type: "monthly", Hosts: new(2)}
	require.NoError(t, v.zoom(t).Billing.Plans.UpdateBase(t.Context(), "A-1", update, zoom.Multipart(), api.ExtraField("note", "hello")))
	assert.Contains(t, v.calls[0].body, "name=\"note\"\r\n\r\nhello\r\n")
}

func TestExtraQueryGoesWithEveryPageOverAnyTypedValue(t *testing.T) {
	v := &vendor{oddRoutes: true, api: inTurn(
		ok(`{"page_count": 2, "order_list": [{"order_number": "1"}]}`), ok(`{"page_count": 2, "order_list": [{"order_number": "2"}]}`),
	)}
	list := v.zoom(t, unpaced).Commerce.Orders.All(t.Context(), commerce.ListOrdersParams{PageSize: 20},
		api.ExtraQuery("tag", "a&b"), api.ExtraQuery("tag", "c"), api.ExtraQuery("page_size", "500"))
	numbers, err := collect(list, func(o commerce.OrderSummary) string { return o.OrderNumber })
	require.NoError(t, err)
	assert.Equal(t, []string{"1", "2"}, numbers)
	assert.Equal(t, "page_size=500&tag=a%26b&tag=c", v.calls[0].URL.RawQuery)
	assert.Equal(t, "page_num=2&page_size=500&tag=a%26b&tag=c", v.calls[1].URL.RawQuery)
}

func TestTransportCanReadTheOperationButNoneForAToken(t *testing.T) {
	v := &vendor{api: ok(anOrder)}
	require.NoError(t, read(t.Context(), v.zoom(t)))
	assert.Same(t, commerce.OpGetOrder, api.OperationFrom(v.calls[0].Context()))
	assert.Equal(t, (*wire.Operation)(nil), api.OperationFrom(v.grants[0].Context()))
}

func TestRefusedReadLeavesADebugRecord(t *testing.T) {
	var log bytes.Buffer
	v := &vendor{api: inTurn(ok(anOrder), reply(http.StatusNotFound, `{"code": 1, "message": "Gone."}`, "X-Zm-Trackingid", "T-1"))}
	c := v.zoom(t, unpaced, api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))))
	require.NoError(t, read(t.Context(), c))
	assert.Empty(t, log.String())

	require.ErrorIs(t, read(t.Context(), c), api.ErrNotFound)
	assert.Regexp(t, `^time=\S+ level=DEBUG msg=read vendor=zoom operation=getOrder .* status=404 tracking_id=T-1 .*Gone`, log.String())
}

func TestExtraQueryCannotHoldAListAtOnePage(t *testing.T) {
	v := &vendor{api: ok(`{"status":{"code":200},"data":{"userList":[{"zuid":1}]}}`)}

	_, err := collect(v.zoho(t).Storage.All(t.Context(), 7, zohomail.ListStorageParams{}, api.ExtraQuery("start", "0")),
		func(zohomail.UserStorage) string { return "" })

	assert.ErrorIs(t, err, api.ErrInvalid)
	assert.Empty(t, v.calls)
}

func TestDoFindsAnErrorInAListOfErrors(t *testing.T) {
	for body, fails := range map[string]bool{`[{"error":"Denied.","message":"Why."}]`: true, `[{"job":"a","error":"Timed out."}]`: false} {
		err := (&vendor{api: ok(body), oddRoutes: true}).zoom(t).Do(t.Context(), api.Request{Method: "GET", Path: "/jobs"}, nil)
		assert.Equal(t, fails, err != nil, body)
	}
}
