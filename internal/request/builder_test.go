package request_test

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
)

func newRequest() *wire.Request {
	return request.New(&wire.Operation{Method: http.MethodGet, Path: "/accounts/{account}/invoices/{invoice}"})
}

func TestPathIDIsEscapedAndNotReadAsAPlaceholder(t *testing.T) {
	r := newRequest()
	request.Path(r, "account", "../{invoice}?a#b")
	request.Path(r, "invoice", int64(9007199254740993123))
	require.NoError(t, r.Err)
	assert.Equal(t, "/accounts/..%2F%7Binvoice%7D%3Fa%23b/invoices/9007199254740993123", r.Path)
}

func TestPathIDThatWouldLeaveItsSegmentIsRefused(t *testing.T) {
	for id, want := range map[string]string{"": "is required", " ": "is required", ".": `cannot be "."`, "..": `cannot be ".."`} {
		r := newRequest()
		request.Path(r, "account", id)
		require.EqualError(t, r.Err, "account "+want)
	}
	r := newRequest()
	request.Path(r, "account", 0)
	assert.EqualError(t, r.Err, "account is required")
}

func FuzzPathIDStaysOneSegment(f *testing.F) {
	f.Add("a/../b")
	f.Add("%2e%2e")
	f.Fuzz(func(t *testing.T, id string) {
		r := newRequest()
		request.Path(r, "account", id)
		request.Path(r, "invoice", 1)
		if r.Err != nil {
			return
		}
		req, err := r.HTTP(t.Context(), "https://vendor.example")
		require.NoError(t, err)
		assert.Equal(t, "/accounts/"+id+"/invoices/1", req.URL.Path)
		assert.Equal(t, 4, strings.Count(req.URL.EscapedPath(), "/"))
	})
}

func TestQueryCarriesZerosListsAndPlainDates(t *testing.T) {
	r := newRequest()
	request.Query(r, "paid", false)
	request.Query(r, "from", wire.DateFromText("05-01-2026"))
	request.QueryList(r, "repeated", []int{1, 2}, true)
	request.QueryList(r, "joined", []string{"a", "b"}, false)
	request.QueryList(r, "empty", []string{}, false)
	require.NoError(t, r.Err)
	assert.Equal(t, "from=2026-05-01&joined=a%2Cb&paid=false&repeated=1&repeated=2", r.Query.Encode())
}

func TestQueryRefusesADateThatIsNone(t *testing.T) {
	r := newRequest()
	request.Query(r, "from", wire.DateFromText("soon"))
	assert.EqualError(t, r.Err, `from is invalid: "soon" is not a date`)
}

func TestHeaderRefusesALineBreak(t *testing.T) {
	r := newRequest()
	request.Header(r, "X-Owner", "a\r\nX-Other: b")
	assert.EqualError(t, r.Err, "X-Owner holds a control character")
}

type line struct {
	Start wire.Date    `json:"start,omitzero"`
	Price wire.Decimal `json:"price,omitzero"`
	Note  string       `json:"note,omitzero"`
}

func TestJSONBodyHasExactAmountsAndPlainDates(t *testing.T) {
	r := newRequest()
	request.JSON(r, &line{Start: wire.DateFromText("05-01-2026"), Price: wire.MustDecimal("1234567.890")})
	require.NoError(t, r.Err)
	body, err := io.ReadAll(r.Body)
	require.NoError(t, err)
	assert.Equal(t, `{"start":"2026-05-01","price":1234567.890}`, string(body)) //nolint:testifylint // JSONEq would round the amount
	assert.Equal(t, "application/json", r.Header.Get("Content-Type"))
}

func TestJSONBodyThatCannotBeWrittenNamesTheField(t *testing.T) {
	for field, bad := range map[string]line{"lines[1].start": {Start: wire.DateFromText("soon")}, "lines[1].note": {Note: "caf\xe9"}} {
		r := newRequest()
		request.JSON(r, &map[string][]line{"lines": {{}, bad}})
		var refused *request.FieldError
		require.ErrorAs(t, r.Err, &refused)
		assert.Equal(t, field, refused.Field)
	}
}
