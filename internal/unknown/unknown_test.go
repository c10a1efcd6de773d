package unknown_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/unknown"
)

type plans struct {
	Base    int                        `json:"plan_base,omitzero"`
	Unknown map[string]json.RawMessage `json:"-"`
}

func TestUnnamedKeysSurviveARoundTripDigitForDigit(t *testing.T) {
	const body = `{"-":1,"plan_base":3,"plan_new":{"id":9007199254740993123,"price":1.50}}`
	var p plans
	require.NoError(t, unknown.Unmarshal([]byte(body), &p, &p.Unknown))
	assert.Equal(t, 3, p.Base)
	assert.NotContains(t, p.Unknown, "plan_base")

	data, err := unknown.Marshal(p, p.Unknown)
	require.NoError(t, err)
	assert.Equal(t, body, string(data)) //nolint:testifylint // JSONEq would round the numbers
}

func TestWithoutUnnamedKeysTheMapStaysNil(t *testing.T) {
	var p plans
	require.NoError(t, unknown.Unmarshal([]byte(`{"plan_base":3}`), &p, &p.Unknown))
	assert.Equal(t, plans{Base: 3}, p)
}

func TestNamedFieldWinsAndLeavesTheCallersMapAlone(t *testing.T) {
	others := map[string]json.RawMessage{"plan_base": []byte("7")}
	data, err := unknown.Marshal(plans{Base: 3}, others)
	require.NoError(t, err)
	assert.JSONEq(t, `{"plan_base":3}`, string(data))
	assert.Equal(t, "7", string(others["plan_base"]))
}

func TestWhatDoesNotFitTheStructIsAnError(t *testing.T) {
	for _, body := range []string{`[]`, `{`, `{"plan_base":"three"}`} {
		var p plans
		assert.Error(t, unknown.Unmarshal([]byte(body), &p, &p.Unknown), body)
	}
}
