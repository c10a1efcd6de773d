package cli

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestMistakeOnTheCommandLineIsNamed(t *testing.T) {
	t.Parallel()
	for args, want := range map[string]string{
		"license":                     "licenses",
		"help licence-s":              `unknown command "licence-s"`,
		"completion csh":              `unknown command "csh"`,
		"licenses extra":              `"extra"`,
		"licenses --formt csv":        "unknown flag: --formt",
		"licenses --format xml":       "use table, csv or json",
		"licenses":                    "add --sandbox",
		"renewals --sandbox --days 0": "--days is 0",
		"licenses --bom":              "--bom is for CSV",
		"licenses -o missing/l.csv":   `cannot write "missing/l.csv"`,
		"licenses --encoding klingon": "such as windows-1251",
		"sandbox --env-file missing":  "--env-file: missing: ",
		"login zoom":                  `unknown command "zoom"`,
		"sandbox --listen 8080":       "use host:port",
		"sandbox --zoom-tier gold":    "use free, pro or business",
		"sandbox --other-apps 0.4":    "needs --rate-limits or --zoom-tier",
	} {
		stdout, stderr := environment{}.run(t, 2, strings.Fields(args)...)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, want)
	}
}

func TestEveryWrongSettingIsNamedAtOnce(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t))
	wrong := environment{
		"ZOOM_CLIENT_SECRET": " ", "ZOHO_REFRESH_TOKEN": "", "ZOOM_TIER": "gold", "ZOHO_REGION": "Mars", "ZOHO_RATE": "0",
		"ZOHO_ORG_ID": "6E+11", "ZOOM_BASE_URL": "127.0.0.1", "PARTNERBILL_REDIS_URL": "redis://:hunter2@127.0.0.1:port",
	}
	maps.Copy(env, wrong)
	_, stderr := env.run(t, 2, "licenses")
	for name := range wrong {
		assert.Contains(t, stderr, name)
	}
	assert.NotContains(t, stderr, "hunter2")
}

func TestVersionHelpAndCompletionGoToStandardOutput(t *testing.T) {
	t.Parallel()
	for args, want := range map[string]string{
		"--version":                      "v9.8.7",
		"doctor --help":                  "Examples:",
		"help renewals":                  "--days",
		"completion":                     "powershell",
		"renewals --help":                "Examples:",
		"completion bash":                "partnerbill",
		"__complete licenses --format j": "json",
	} {
		stdout, _ := environment{}.run(t, 0, strings.Fields(args)...)
		assert.Contains(t, stdout, want)
	}
}

func TestTokensAreCachedPrivatelyBetweenRuns(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	env := environmentFor(t, sb)
	env.run(t, 0, "renewals")
	sb.Inject(sandbox.Fault{Match: "/oauth/", Times: -1})
	env.run(t, 0, "renewals")

	require.NoError(t, filepath.Walk(env["HOME"], func(path string, info os.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			assert.Zero(t, info.Mode()&0o077, path)
		}
		return err
	}))
}

func TestSandboxFlagTouchesNoCache(t *testing.T) {
	t.Parallel()
	env := environment{"HOME": t.TempDir()}
	env.run(t, 0, "renewals", "--sandbox")
	files, err := os.ReadDir(env["HOME"])
	require.NoError(t, err)
	assert.Empty(t, files)
}

func TestCacheThatCannotBeUsedIsAWarning(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t))
	for _, home := range []string{"", writeFile(t, "not a directory")} {
		env["HOME"] = home
		_, stderr := env.run(t, 0, "renewals")
		assert.Contains(t, stderr, "warning: token")
	}
}

// Whether a Redis that works answers in time depends on the machine. One that fails shows what is kept there, every time.
func TestRedisTakesTheTokensAndThePacingAndMayBeDown(t *testing.T) {
	t.Parallel()
	env, redis := environmentFor(t, sandbox.Start(t)), miniredis.RunT(t)
	env["PARTNERBILL_REDIS_URL"] = "redis://" + redis.Addr() + "?max_retries=-1"
	env.run(t, 0, "renewals")

	redis.SetError("ERR out of order")
	_, stderr := env.run(t, 0, "renewals")
	assert.Contains(t, stderr, "warning: token store failed")
	assert.Contains(t, stderr, "warning: Redis failed")
	files, err := os.ReadDir(env["HOME"])
	require.NoError(t, err)
	assert.Empty(t, files)
}

func TestShellOffersFileNamesOnlyForFiles(t *testing.T) {
	t.Parallel()
	for args, wantsFiles := range map[string]bool{
		"seats subscription": false, "seats account X --from": false, "invoices --month": false, "commerce orders list --limit": false,
		"invoices --markups": true, "invoices --output": true, "licenses --env-file": true, "commerce orders create --body": true,
		"commerce files upload --file": true, "login zoho --save": true,
	} {
		stdout, _ := environment{}.run(t, 0, append(strings.Fields("__complete "+args), "")...)
		assert.Equal(t, wantsFiles, stdout == ":0\n", "%s: %s", args, stdout)
	}
}

func TestHelpFitsEightyColumns(t *testing.T) {
	t.Parallel()
	for _, command := range []string{"", "licenses", "renewals", "invoices", "seats subscription", "seats account", "api", "journal settle", "login zoho", "doctor", "sandbox"} {
		stdout, _ := environment{}.run(t, 0, strings.Fields(command+" --help")...)
		for line := range strings.Lines(stdout) {
			if !strings.HasPrefix(line, `Use "partnerbill`) { // which is cobra's
				assert.LessOrEqual(t, len([]rune(line)), 80+len("\n"), line)
			}
		}
	}
}
