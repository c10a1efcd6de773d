package request_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
)

func checkLine(l *line) error { return request.Required("price", &l.Price) }

func TestFirstFaultIsTheRequestsError(t *testing.T) {
	r := newRequest()
	request.Check(r, nil)
	request.Check(r, request.AnyOf(false, "hosts", "increasing_hosts"))
	request.Check(r, request.Required("type", new("")))
	assert.EqualError(t, r.Err, "hosts or increasing_hosts is required")
}

func TestRequiredAmountMayBeZeroButNotUnset(t *testing.T) {
	require.NoError(t, checkLine(&line{Price: wire.MustDecimal("0")}))
	assert.EqualError(t, checkLine(&line{}), "price is required")
}

func TestBoundsAreInclusiveAndSpareAnAbsentNumber(t *testing.T) {
	for _, reason := range []*int{nil, new(1), new(6)} {
		require.NoError(t, request.AtLeast("reason", reason, 1))
		require.NoError(t, request.AtMost("reason", reason, 6))
	}
	require.EqualError(t, request.AtLeast("reason", new(0), 1), "reason must be at least 1, not 0")
	assert.EqualError(t, request.AtMost("reason", new(7), 6), "reason must be at most 6, not 7")
}

func TestNestedFaultIsNamedByItsWholePath(t *testing.T) {
	lines := []line{{Price: wire.MustDecimal("1")}, {}}
	err := request.Object("order", &lines, func(lines *[]line) error { return request.Each("lines", *lines, checkLine) })
	assert.EqualError(t, err, "order.lines[1].price is required")
}

func TestOptionalObjectIsCheckedOnlyWhenItIsSent(t *testing.T) {
	require.NoError(t, request.Object("line", request.NilIfZero(&line{}), checkLine))
	assert.EqualError(t, request.Object("line", request.NilIfZero(&line{Note: "a"}), checkLine), "line.price is required")
}

func TestEveryInvalidFieldIsNamedAtOnce(t *testing.T) {
	both := func(l *line) error { return request.All(checkLine(l), nil, request.Required("note", &l.Note)) }
	err := request.All(request.Required("type", new("")), request.Object("line", &line{}, both))
	require.EqualError(t, err, "type is required; line.price is required; line.note is required")
	assert.NoError(t, request.All(nil, nil))
}
