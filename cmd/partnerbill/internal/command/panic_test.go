package command_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

func TestPanicSaysWhatBecameOfTheWriteAndQuotesNothing(t *testing.T) {
	for lastWord, want := range map[exit.Status]exit.Status{
		exit.Complete: exit.Failed, exit.Usage: exit.Failed, exit.Partial: exit.Partial, exit.Unknown: exit.Unknown,
	} {
		cmd := &cobra.Command{Use: "buy", Run: func(cmd *cobra.Command, _ []string) {
			if lastWord != exit.Complete {
				exit.SetLastWord(cmd.Context(), exit.With(lastWord, errors.New("interrupted")))
			}
			panic("cannot compile hunter2")
		}}
		_, stderr := commandtest.Run(t, []*cobra.Command{cmd}, want, "", "buy")

		assert.NotContains(t, stderr, "hunter2")
		assert.Contains(t, stderr, t.Name(), "where the bug is")
		assert.Equal(t, want != exit.Failed, strings.Contains(stderr, "taken effect"))
	}
}
