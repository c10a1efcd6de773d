package text

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLineIsShortAndHasNothingThatATerminalActsOn(t *testing.T) {
	assert.Equal(t, "a [31mb c \uFFFD", Line(" a\x1b[31mb\r\n\u202ec \xff"))
	assert.Equal(t, "a"+strings.Repeat("é", 249)+"…", Line("a"+strings.Repeat("é", 999)))
}

func TestRedactSparesWordsThatAShortSecretIsPartOf(t *testing.T) {
	assert.Equal(t, "invalid [redacted], [redacted]", Redact("invalid s3cret, s3cret", "", "id", "s3cret"))
}
