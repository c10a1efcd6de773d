package terminal

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMessageIsWrappedOnlyOnATerminalAndItsCommandsStayWhole(t *testing.T) {
	const message = "the reply to this\x1bwrite was lost\n  partnerbill journal settle 5f0c happened"
	assert.Equal(t, "the reply to this\n  write was lost\n  partnerbill journal settle 5f0c happened", Stream{Width: 22, Live: true}.Paragraphs(message))
	assert.Equal(t, "the reply to this write was lost\n  partnerbill journal settle 5f0c happened", Stream{Width: 22}.Paragraphs(message))
}
