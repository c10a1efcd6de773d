//go:build integration

package module_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const goMod = `module example.com/shop

go 1.26.0

require github.com/partnerbill/partnerbill v0.0.0

replace github.com/partnerbill/partnerbill => %q
`

func TestUsersTestPassesInAModuleOfItsOwn(t *testing.T) {
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata")))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.mod"), fmt.Appendf(nil, goMod, root), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.sum"), sums, 0o600))

	output := run(t, dir, []string{"GOWORK=off"}, "go", "test", "-mod=mod", "-v", ".")

	assert.Contains(t, output, "--- PASS: TestOrderBecomesASubscriptionWithAnInvoice")
}

func TestUsersTestIsUnderThirtyLines(t *testing.T) {
	source, err := os.ReadFile("testdata/order_test.go")
	require.NoError(t, err)

	_, function, found := strings.Cut(string(source), "\nfunc Test")

	require.True(t, found)
	assert.Less(t, strings.Count(function, "\n"), 30)
}
