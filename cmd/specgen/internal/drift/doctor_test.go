package drift_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

func diagnosed(t *testing.T, checks string) (drift.Report, error) {
	t.Helper()
	const settings = `{"title": "Settings", "checks": [{"verdict": "fail", "name": "journal"}]}` // which hides no drift
	file := "\uFEFF" + `{"doctor_format": 1, "sections": [` + settings + `, {"title": "Shop", "checks": [` + checks + `]}]}`
	diagnosis, err := drift.ReadDiagnosis("doctor.json", []byte(file))
	require.NoError(t, err)
	return diagnosis.Compare([]*spec.Spec{spectest.Load(t)})
}

func noted(operation, difference string) string {
	return `{"verdict": "note", "api": "shop", "name": "` + operation + `", "differences": [` + difference + `]}`
}

func TestDoctorsDifferenceIsPlacedWhereTheSpecIsToBeEdited(t *testing.T) {
	for difference, want := range map[string]string{
		`{"kind": "field", "path": "$.orders[]", "name": "gift", "got": "boolean"}`: `schemas.Order: new field "gift" (boolean)`,
		`{"kind": "enum value", "path": "$.orders[].status", "name": "lost"}`:       `schemas.Status: new enum value "lost"`,
		`{"kind": "type", "path": "$.orders[].sku", "got": "integer"}`:              `Item.properties.sku: changed type of "sku": ours is string, the vendor's is integer`,
		`{"kind": "type", "path": "$.orders[].tags[]", "got": "object"}`:            `properties.tags: changed type of "tags"`,
		`{"kind": "type", "path": "$", "got": "array"}`:                             `application/json.schema: changed type of "reply"`,
		`{"kind": "field", "path": "$", "name": "\u001b[2J"}`:                       `new field "\x1b[2J"`,

		// The spec has these already, and null reads as unset.
		`{"kind": "field", "path": "$.orders[]", "name": "sku"}`:              "no drift",
		`{"kind": "enum value", "path": "$.orders[].status", "name": "Open"}`: "no drift",
		`{"kind": "type", "path": "$.orders[].id", "got": "integer"}`:         "no drift",
		`{"kind": "type", "path": "$.orders[].id", "got": "null"}`:            "no drift",
	} {
		report, err := diagnosed(t, noted("listOrders", difference))
		require.NoError(t, err)
		assert.Contains(t, report.Text(), want)
	}
}

func TestDifferenceThatTwoRepliesShowIsListedOnce(t *testing.T) {
	report, err := diagnosed(t, noted("listOrders", `{"kind": "field", "path": "$.orders[]", "name": "gift"}`)+","+
		noted("getOrder", `{"kind": "field", "path": "$", "name": "gift"}`))
	require.NoError(t, err)
	require.Len(t, report.Findings, 1)
	assert.Equal(t, []drift.Use{
		{Operation: "GET /orders", In: "reply", Path: "orders[].gift"}, {Operation: "GET /orders/{orderId}", In: "reply", Path: "gift"},
	}, report.Findings[0].Uses)
}

func TestWhatTheDoctorCouldNotSeeIsNotTakenForNoDrift(t *testing.T) {
	const fine = `{"verdict": "ok", "api": "shop", "name": "listOrders"},`
	for check, inconclusive := range map[string]bool{
		`{"verdict": "skip", "api": "shop", "name": "getOrder", "detail": "why"}`: false,
		`{"verdict": "fail", "api": "shop", "name": "getOrder", "detail": "why"}`: true,
		`{"verdict": "skip", "name": "token", "detail": "why"}`:                   false,
		`{"verdict": "fail", "name": "rate limit", "detail": "why"}`:              true,
	} {
		report, err := diagnosed(t, fine+check)
		require.NoError(t, err)
		assert.Regexp(t, `^not compared: .+: why\n`, report.Text())
		assert.Equal(t, inconclusive, report.IsInconclusive(), check)
	}
}

func TestReportFromOtherSpecsIsRefused(t *testing.T) {
	for check, want := range map[string]string{
		noted("getCart", ""): "no operation getCart",
		noted("getOrder", `{"kind": "type", "path": "$.cart.id"}`): "has no $.cart.id",
		noted("getOrder", `{"kind": "colour", "path": "$"}`):       "unknown kind",
	} {
		_, err := diagnosed(t, check)
		assert.ErrorContains(t, err, want)
	}
}
