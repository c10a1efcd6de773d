package drift_test

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
)

// obeyed matches what a terminal would act on, other than a line break or a tab.
var obeyed = regexp.MustCompile(`[^\P{Cc}\n\t]|\p{Cf}`)

func TestTextNamesThePlaceToEditAndTheFirstUses(t *testing.T) {
	report := compare(t, edit("id: { type: integer, format: int64", "id: { type: string"), published(t, gift, gift+"\n                note: { type: string }"))
	report.Findings[1].Uses = append(report.Findings[1].Uses, drift.Use{}, drift.Use{})
	assert.Equal(t, `specs/shop/orders.yaml:73: components.schemas.OrderRequest: new field "note" (string)
    POST /orders request note
specs/shop/orders.yaml:89: components.schemas.Order.allOf[1].properties.id: changed type of "id": ours is string, the vendor's is integer
    GET /orders reply orders[].id
    POST /orders reply id
    GET /orders/{orderId} reply id
    and 2 more

shop: 2 differences
`, report.Text())
}

func TestTextSaysWhatIsDeprecated(t *testing.T) {
	assert.Contains(t, compare(t, nil, published(t, gift, "gift: { deprecated: true }")).Text(), `: changed field "gift": the vendor has deprecated it`)
}

func TestNoDriftIsSaidInBothForms(t *testing.T) {
	report := compare(t, nil, published(t))
	assert.Equal(t, "shop: no drift\n", report.Text())
	text, err := report.JSON()
	require.NoError(t, err)
	assert.JSONEq(t, `{"api": "shop", "findings": []}`, text)
}

func TestVendorsTextCannotDriveTheTerminal(t *testing.T) {
	report := compare(t, nil, published(t, gift, gift+"\n                "+`"a\e[2J\u009b\u202e\U000e0001\nb": {}`))
	assert.NotRegexp(t, obeyed, report.Text())
	assert.Contains(t, report.Text(), `POST /orders request a\x1b[2J\u009b\u202e\U000e0001\nb`)

	text, err := report.JSON()
	require.NoError(t, err)
	assert.NotRegexp(t, obeyed, text)
	var decoded drift.Report
	require.NoError(t, json.Unmarshal([]byte(text), &decoded))
	assert.Equal(t, report, decoded)
}

func TestVendorsTextCannotFloodTheTerminal(t *testing.T) {
	report := compare(t, nil, published(t, "enum: [open]", "enum: [open, "+strings.Repeat("x", 100_000)+"]"))
	assert.Less(t, len(report.Text()), 1000)
}
