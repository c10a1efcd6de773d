package cli

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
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

func (e environment) asFile(t *testing.T) string {
	t.Helper()
	var lines string
	for name, value := range e {
		lines += name + "=" + value + "\n"
	}
	return writeFile(t, lines)
}

func TestEnvFilesAddUpAndTheLaterWinsWithAWarning(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t))
	first, second := env.without("ZOHO"), env.without("ZOOM").asFile(t)
	first["ZOHO_CLIENT_SECRET"] = "hunter2"
	args := []string{"renewals", "--env-file", first.asFile(t), "--env-file", second}

	report := environment{}.report(t, 0, args...)
	assert.Equal(t, env.report(t, 0, "renewals").Renewals, report.Renewals)
	assert.Contains(t, strings.Join(report.Notes, "\n"), "its ZOHO_CLIENT_SECRET takes the place of the one in")
	_, stderr := environment{}.run(t, 2, append(args, "--output", second)...)
	assert.Contains(t, stderr, "would replace the file of --env-file")
	assert.NotContains(t, stderr, "hunter2")
}

func TestSettingThatTheEnvironmentOverridesIsNamedButNotQuoted(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t)).without("ZOHO")
	file := maps.Clone(env)
	file["ZOOM_CLIENT_SECRET"], file["ZOOM_TIER"], file["HOME"] = "hunter2", "pro", "not-ours"

	stdout, stderr := env.run(t, 3, "doctor", "--env-file", file.asFile(t))
	assert.Contains(t, stderr, "has another value for ZOOM_CLIENT_SECRET, ZOOM_TIER.")
	assert.Regexp(t, `note +--env-file: .*\s+ZOOM_CLIENT_SECRET\s+ZOOM_TIER\s+Fix`, stdout)
	assert.NotContains(t, stdout+stderr, "hunter2")

	_, stderr = env.run(t, 0, "journal", "--env-file", env.asFile(t))
	assert.NotContains(t, stderr, "warning")
}

func TestMistypedSettingGetsTheNearestName(t *testing.T) {
	t.Parallel()
	env := environment{"HOME": t.TempDir(), "ZOOM_TEIR": "pro", "ZOOM_HOME": "another program's"}
	_, stderr := env.run(t, 0, "journal", "--env-file", writeFile(t, "ZOHO_REGON=EU\nzoho_rate=5\nZHO_ORG_ID=7\nDATABASE_URL=theirs\n"))

	for slip, meant := range map[string]string{"ZOHO_REGON": "ZOHO_REGION", "zoho_rate": "ZOHO_RATE", "ZHO_ORG_ID": "ZOHO_ORG_ID", "ZOOM_TEIR": "ZOOM_TIER"} {
		assert.Contains(t, stderr, slip+" is no setting, and is ignored; the nearest name is "+meant)
	}
	assert.Equal(t, 4, strings.Count(stderr, "warning"))
}
