package cli

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestEnvFileFillsWhatTheEnvironmentLeavesUnset(t *testing.T) {
	t.Parallel()
	file := "\ufeff# Ours\r\nZOHO_CLIENT_SECRET=replaced-below\r\nZOHO_REGION=nowhere\r\n"
	for name, value := range environmentFor(t, sandbox.Start(t)).without("ZOOM") {
		file += "export " + name + "='" + value + "' # why\r\n"
	}
	environment{"ZOHO_REGION": "US"}.run(t, 0, "--env-file", writeFile(t, file), "renewals")
}

func TestNoFileIsLoadedUnaskedAndTheMessageSaysWhereCredentialsComeFrom(t *testing.T) {
	t.Parallel()
	cmd := environment{}.command(t, "licenses")
	cmd.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(cmd.Dir, ".env"), []byte("ZOOM_ACCOUNT_ID=a\n"), 0o600))
	out, err := cmd.CombinedOutput()
	require.Error(t, err)
	for _, want := range []string{"no credentials are set", "marketplace.zoom.us", "partnerbill login zoho", "--env-file"} {
		assert.Contains(t, string(out), want)
	}
}
