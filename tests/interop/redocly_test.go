//go:build integration

package interop_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func lint(t *testing.T, roots ...string) (report string, err error) {
	t.Helper()
	args := append([]string{"lint", "--config", "redocly.yaml", "--format", "stylish"}, roots...)
	output, err := tool(t, "redocly", args...).CombinedOutput()
	return string(output), err
}

func TestRedoclyFindsNoErrorInTheSpecs(t *testing.T) {
	roots, err := filepath.Glob(root(specs, "*"))
	require.NoError(t, err)
	require.NotEmpty(t, roots)

	report, err := lint(t, roots...)

	assert.NoError(t, err, report)
}

func TestRedoclyFindsAPlantedFault(t *testing.T) {
	faulty := planted(t, "zoho-mail/common.yaml", "status: { code: 401,", "status: { code: refused,")

	report, err := lint(t, root(faulty, "zoho-mail"))

	assert.Error(t, err)
	assert.Contains(t, report, "no-invalid-media-type-examples")
}
