package decode_test

import (
	"encoding/json"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

type line struct {
	Name   string       `json:"name,omitzero"`
	Amount wire.Decimal `json:"amount,omitzero"`
}

type reply struct {
	Text    string                     `json:"text,omitzero"`
	ID      int64                      `json:"id,omitzero"`
	Count   *int                       `json:"count,omitzero"`
	Other   *int                       `json:"other,omitzero"`
	Flag    bool                       `json:"flag,omitzero"`
	Choice  *bool                      `json:"choice,omitzero"`
	Day     wire.Date                  `json:"day,omitzero"`
	At      wire.Time                  `json:"at,omitzero"`
	Line    line                       `json:"line,omitzero"`
	Lines   []line                     `json:"lines,omitzero"`
	Names   []string                   `json:"names,omitzero"`
	Units   map[string]int             `json:"units,omitzero"`
	Unknown map[string]json.RawMessage `json:"-"`
}

func TestOddValuesAreReadWithoutLoss(t *testing.T) {
	for src, want := range map[string]reply{
		`{"id":"9223372036854775807"}`:          {ID: 9223372036854775807},
		`{"id":1.2E7}`:                          {ID: 12000000},
		`{"id":"12.0"}`:                         {ID: 12},
		`{"text":1234567890123456789}`:          {Text: "1234567890123456789"},
		`{"text":true}`:                         {Text: "true"},
		`{"t\u0065xt":"a\"\u00e9\n"}`:           {Text: "a\"é\n"},
		`{"flag":"True","choice":"false"}`:      {Flag: true, Choice: new(false)},
		`{"count":0,"other":"7"}`:               {Count: new(0), Other: new(7)},
		`{"count":"","id":null,"line":""}`:      {},
		`{"line":{"amount":"1234567.89"}}`:      {Line: line{Amount: wire.MustDecimal("1234567.89")}},
		`{"line":[{"name":"a"}]}`:               {Line: line{Name: "a"}},
		`{"line":[],"lines":{}}`:                {},
		`{"lines":{"name":"a"},"names":"b"}`:    {Lines: []line{{Name: "a"}}, Names: []string{"b"}},
		`{"lines":[null,{"name":"a"}]}`:         {Lines: []line{{Name: "a"}}},
		`{"names":["","b"]}`:                    {Names: []string{"", "b"}},
		`{"line":[{"name":"a"},{}],"id":1}`:     {ID: 1, Unknown: map[string]json.RawMessage{"line": []byte(`[{"name":"a"},{}]`)}},
		`{"text":{"a":1}}`:                      {Unknown: map[string]json.RawMessage{"text": []byte(`{"a":1}`)}},
		`{"lines":[]}`:                          {Lines: []line{}},
		`{"units":{"5 gb":"3","15gb":1}}`:       {Units: map[string]int{"5 gb": 3, "15gb": 1}},
		`{"day":{"y":1},"at":"12:10:234Z"}`:     {Day: wire.DateFromText(`{"y":1}`), At: wire.TimeFromText("12:10:234Z")},
		"\uFEFF { \"TEXT\" : [ 1.10 , {} ] }\n": {Unknown: map[string]json.RawMessage{"TEXT": []byte(`[ 1.10 , {} ]`)}},
	} {
		var got reply
		err := decode.Into(src, &got)
		require.NoError(t, err, src)
		assert.Equal(t, want, got, src)
	}
}

func TestValueThatWouldBeLostFailsWithItsPath(t *testing.T) {
	for src, want := range map[string]string{
		`{"lines":[null,{"amount":"1,234.50"}]}`: `at lines[1].amount: "1,234.50" is not a number`,
		`{"line":{"amount":1e999999999}}`:        `at line.amount: the exponent`,
		`{"id":1.5}`:                             `at id: "1.5" is not a whole number`,
		`{"id":9223372036854775808}`:             `at id: "9223372036854775808" is not a whole number of 64 bits`,
		`{"flag":1}`:                             `at flag: "1" is not true or false`,
		`{"line":{"name":{"a":1}}}`:              `at line.name: "{\"a\":1}" is not a string`,
		`[{},{}]`:                                `there are several values`,
		`{"line":7}`:                             `at line: "7" is not an object`,
		`{"units":{"a":"x"}}`:                    `at units.a: "x" is not a whole number`,
		`{"lines":[{"name":"a"`:                  `at lines[0]: the JSON ends too early`,
		`{"text":"a"} x`:                         `"x" at byte 13 is not valid JSON`,
		`{"text":"a",}`:                          `"}" at byte 12 is not valid JSON`,
		` `:                                      `it is empty`,
		`null`:                                   `not a JSON object or array`,
		`<html>`:                                 `not a JSON object or array`,
	} {
		err := decode.Into(src, &reply{})
		assert.ErrorContains(t, err, want, src)
	}
}

func TestHostileRepliesAreRefusedInBoundedMemory(t *testing.T) {
	type wide struct {
		A, B, C, D reply
	}
	for name, test := range map[string]struct{ src, want string }{
		"deep and unknown": {`{"x":` + strings.Repeat("[", 100_000), "nested over"},
		"deep and known":   {strings.Repeat("[", 100_000), "nested over"},
		"deep objects":     {strings.Repeat(`{"x":`, 100_000), "nested over"},
		"many and empty":   {"[" + strings.Repeat("{},", 1_000_000) + "{}]", "too many elements"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := decode.Into(test.src, &[]wide{})
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, test.want, name)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(150<<20), name) // the million would take 4 GB in all
	}
}

func TestFieldFollowsWireNames(t *testing.T) {
	assert.Equal(t, "a", decode.Field(reflect.ValueOf(reply{Line: line{Name: "a"}}), "line.name").String())
}

// FuzzInto holds the decoder against encoding/json: the same syntax, and the same reading of what that writes.
func FuzzInto(f *testing.F) {
	f.Add(`{"text":"a\u00e9","id":-12,"count":0,"flag":true,"day":"2026-01-02","at":1793232000123,"line":{"amount":1.50}}`)
	f.Add(`{"lines":[{"name":"a"},{"amount":"1e3"}],"names":["x",""],"units":{"a":1},"other":"","x":[{"y":null}]}`)
	f.Add(`[{"choice":false}]`)
	f.Fuzz(func(t *testing.T, src string) {
		valid := json.Valid([]byte(strings.TrimPrefix(src, "\uFEFF")))
		if err := decode.Into(src, &reply{}); err == nil {
			require.True(t, valid, "accepted what is no JSON")
		}
		if err := decode.Into(`{"x":`+src+`}`, &struct{}{}); err != nil && json.Valid([]byte(src)) {
			require.ErrorContains(t, err, "nested over")
		}

		var standard, want, got reply
		if json.Unmarshal([]byte(src), &standard) != nil {
			return
		}
		written, err := json.Marshal(standard)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(written, &want))
		err = decode.Into(string(written), &got)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}
