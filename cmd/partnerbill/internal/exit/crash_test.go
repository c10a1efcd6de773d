package exit

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCrashOnAnotherGoroutineHasNoneOfOurStatuses(t *testing.T) {
	if os.Getenv("CRASH") != "" {
		AbortOnCrash()
		go panic("a bug")
		select {}
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	child.Env, child.Dir = []string{"CRASH=1"}, t.TempDir()
	out, err := child.CombinedOutput()

	require.Error(t, err)
	assert.Contains(t, string(out), "panic: a bug")
	assert.NotContains(t, []Status{Failed, Usage, Partial}, Status(child.ProcessState.ExitCode()))
}
