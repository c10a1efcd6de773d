package input

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestSecretIsTakenAsItIsWritten(t *testing.T) {
	for line, want := range map[string]string{
		`S=a$HOME${B}$(id)`:                `a$HOME${B}$(id)`,
		`S="a$HOME #b" # note`:             `a$HOME #b`,
		`S=a#b`:                            `a#b`,
		`S=#a`:                             `#a`,
		`S= # none yet`:                    ``,
		`S=a # one # two`:                  `a`,
		`S=a\nb\$c==`:                      `a\nb\$c==`,
		`S='a\"b\'`:                        `a\"b\`,
		`S="a\"b\\c\d"`:                    `a"b\c\d`,
		`S=it's`:                           `it's`,
		"S='one\r\nT=two'":                 "one\nT=two",
		"\ufeff\texport  S\u00a0= \"a\"\t": `a`,
	} {
		files, _ := reading("# first\r\n\r\n" + line + "\r\nLAST=1")
		settings, err := files.Settings("-")
		require.NoError(t, err, line)
		require.Len(t, settings, 2, line)
		assert.Equal(t, "S="+want, settings[0].Name+"="+settings[0].Value)
	}
}

func TestBrokenSettingIsRefusedByItsLineAndNeverQuoted(t *testing.T) {
	for _, line := range []string{`hunter2`, `S: hunter2`, `S="hunter2`, `S='hunter2'x`, `S=“hunter2”`, "S=hunter2\xe9", "S=\"hunter2\nT=\"b\""} {
		files, _ := reading("A=hunter2\n" + line + "\nB=hunter2\n")
		_, err := files.Settings("-")
		require.ErrorContains(t, err, "line 2: ", line)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestOnlyWhatCouldSurpriseInOurSettingsIsAWarning(t *testing.T) {
	files, warnings := reading("# Gr\xfc\xdfe\nOTHER=${A}\nZOOM_TIER=pro\nZOOM_TIER=${TIER}\n")
	_, err := files.Settings("-")
	require.NoError(t, err)
	assert.Equal(t, []string{
		"standard input: line 4 sets a name again, and the later value counts",
		"standard input: line 4: the value is taken as it is written, and $ expands nothing",
	}, *warnings)
}

func TestWrittenSettingIsReadBackUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.StringOf(rapid.RuneFrom([]rune("a1é$#'\"\\` =\n“{"))).Draw(t, "value")
		files, _ := reading(Setting{Name: "S", Value: value}.Line())
		settings, err := files.Settings("-")
		require.NoError(t, err)
		require.Len(t, settings, 1)
		require.Equal(t, value, settings[0].Value)
	})
}

func TestSettingsHaveASmallerLimit(t *testing.T) {
	files, _ := reading(strings.Repeat("#", megabyte+1))
	_, err := files.Settings("-")
	assert.ErrorContains(t, err, "over 1 MB")
}
