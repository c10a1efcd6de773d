package wire_test

import (
	"encoding/json"
	"flag"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/wire"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the command line can still choose another
	os.Exit(m.Run())
}

func TestDecimalPrintsEveryDigitWithoutAnExponent(t *testing.T) {
	for text, want := range map[string]string{
		`1234567.89`: "1234567.89", `"1234567.89"`: "1234567.89", `1.50`: "1.50", `0`: "0", `-0.01`: "-0.01",
		`1.2E7`: "12000000", `15e-3`: "0.015", `9007199254740993`: "9007199254740993",
		`null`: "", `""`: "",
	} {
		var d wire.Decimal
		require.NoError(t, json.Unmarshal([]byte(text), &d), text)
		assert.Equal(t, want, d.String(), text)
		assert.Equal(t, want != "", d.IsSet(), text)
	}
}

func TestDecimalRefusesWhatIsNoNumberOrTooLarge(t *testing.T) {
	for _, text := range []string{
		"", "-", "1.", ".5", "01", "+1", "1e", "1e+", "1,234.50", " 1", "NaN", "0x10", "1e1001", "1e-1001", "1e99999999999999999999",
		strings.Repeat("9", 4097),
	} {
		_, err := wire.ParseDecimal(text)
		assert.Error(t, err, "%.20q", text)
	}
	var d wire.Decimal
	assert.Error(t, json.Unmarshal([]byte(`true`), &d))
	assert.Panics(t, func() { wire.MustDecimal("ten") })
}

func TestUnsetDecimalIsLeftOutAndZeroIsWritten(t *testing.T) {
	data, err := json.Marshal(struct {
		Unset wire.Decimal `json:"unset,omitzero"`
		Zero  wire.Decimal `json:"zero,omitzero"`
	}{Zero: wire.MustDecimal("0")})
	require.NoError(t, err)
	assert.JSONEq(t, `{"zero":0}`, string(data))
}

func TestDecimalOfKeepsThePlacesOfACalculation(t *testing.T) {
	total := wire.MustDecimal("0.10").Decimal().Mul(decimal.NewFromInt(3)).Add(wire.Decimal{}.Decimal())
	assert.Equal(t, "0.30", wire.DecimalOf(total).String())
}

func TestAnyJSONNumberSurvivesExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?(0|[1-9][0-9]{0,40})(\.[0-9]{1,40})?([eE][+-]?[0-9]{1,2})?`).Draw(t, "number")
		var d wire.Decimal
		require.NoError(t, json.Unmarshal([]byte(text), &d))
		data, err := json.Marshal(d)
		require.NoError(t, err)
		require.Equal(t, text, string(data))

		want, _ := new(big.Rat).SetString(text)
		printed, _ := new(big.Rat).SetString(d.String())
		require.Zero(t, want.Cmp(d.Decimal().Rat()))
		require.Zero(t, want.Cmp(printed))
	})
}

func FuzzParseDecimal(f *testing.F) {
	for _, seed := range []string{"0", "-1.50", "1.2E7", "1e1000", "01", "1e"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := wire.ParseDecimal(text)
		isNumber := json.Valid([]byte(text)) && strings.Trim(text, "0123456789+-.eE") == ""
		if err != nil {
			require.True(t, !isNumber || strings.ContainsAny(text, "eE") || len(text) > 4096, "refused %q", text)
			return
		}
		require.True(t, isNumber, "accepted %q", text)
		want, _ := new(big.Rat).SetString(text)
		require.Zero(t, want.Cmp(d.Decimal().Rat()))
	})
}
