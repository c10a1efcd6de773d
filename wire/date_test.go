package wire_test

import (
	"encoding/json"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/wire"
)

func TestEverySpellingOfADayIsThatDayAndIsKept(t *testing.T) {
	layouts := []string{time.DateOnly, time.RFC3339, "2006-01-02T15:04:05.000Z07:00", "01-02-2006"}
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("", rapid.IntRange(-12, 14).Draw(t, "zone")*3600)
		at := time.UnixMilli(rapid.Int64Range(0, 1<<42).Draw(t, "millis")).In(zone)
		quoted := strconv.Quote(at.Format(rapid.SampledFrom(layouts).Draw(t, "layout")))

		var date wire.Date
		require.NoError(t, json.Unmarshal([]byte(quoted), &date))
		day, err := date.Time()
		require.NoError(t, err)
		require.Equal(t, time.Date(at.Year(), at.Month(), at.Day(), 0, 0, 0, 0, time.UTC), day)
		require.Equal(t, wire.NewDate(at.Date()).String(), date.String())
		data, err := json.Marshal(date)
		require.NoError(t, err)
		require.Equal(t, quoted, string(data))
	})
}

func TestUnknownSpellingIsKeptAndNeverGuessed(t *testing.T) {
	for _, text := range []string{"2022-10-25T12:10:234Z", "25-10-2022", "01/02/2024", "2026-02-30", "20260101", "0", "1762148966", "soon"} {
		var date wire.Date
		var instant wire.Time
		require.NoError(t, json.Unmarshal([]byte(strconv.Quote(text)), &date))
		require.NoError(t, json.Unmarshal([]byte(strconv.Quote(text)), &instant))
		assert.Equal(t, text, date.String())
		assert.Equal(t, text, instant.String())
		_, err := date.Time()
		assert.ErrorContains(t, err, text)
		_, err = instant.Time()
		assert.ErrorContains(t, err, text)
		assert.Error(t, date.Bind(text))
	}
}

func TestNullAndEmptyTextAreNoDateAndNoTime(t *testing.T) {
	for _, text := range []string{`null`, `""`} {
		date, instant := wire.NewDate(2026, 1, 1), wire.TimeOf(time.Now())
		require.NoError(t, json.Unmarshal([]byte(text), &date))
		require.NoError(t, json.Unmarshal([]byte(text), &instant))
		assert.False(t, date.IsSet())
		assert.False(t, instant.IsSet())
		_, err := date.Time()
		assert.ErrorContains(t, err, "not set")
	}
}

func TestTimeReadsEachSpellingAndWritesItBack(t *testing.T) {
	for text, want := range map[string]string{
		`"1793232000123"`:             "2026-10-29T00:00:00.123Z",
		`1793232000123`:               "2026-10-29T00:00:00.123Z",
		`"2026-10-29T09:30:00+09:00"`: "2026-10-29T00:30:00Z",
		`"2026-10-29"`:                "2026-10-29T00:00:00Z",
	} {
		var instant wire.Time
		require.NoError(t, json.Unmarshal([]byte(text), &instant))
		at, err := instant.Time()
		require.NoError(t, err)
		assert.Equal(t, want, at.UTC().Format(time.RFC3339Nano))
		data, err := json.Marshal(instant)
		require.NoError(t, err)
		assert.Equal(t, text, string(data))
	}
}

func FuzzDateAndTime(f *testing.F) {
	for _, seed := range []string{"2026-05-01", "05-01-2026", "2026-05-01T00:00:00.000Z", "2022-10-25T12:10:234Z", "1793232000123"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		date, instant := wire.DateFromText(text), wire.TimeFromText(text)
		if day, err := date.Time(); err == nil {
			require.Contains(t, text, day.Format("01-02"))
			require.Contains(t, text, day.Format("2006"))
		} else {
			require.Equal(t, text, date.String())
		}
		if at, err := instant.Time(); err == nil {
			again, err := wire.TimeFromText(instant.String()).Time()
			require.NoError(t, err)
			require.True(t, at.Equal(again))
		}
	})
}
