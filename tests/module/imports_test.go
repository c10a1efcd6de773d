package module_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const modulePath = "github.com/partnerbill/partnerbill"

var root, _ = filepath.Abs("../..")

// run returns what a command prints. It must succeed.
func run(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s %v\n%s%s", name, args, out, stderr.String())
	return string(out)
}

func list(t *testing.T, args ...string) []string {
	t.Helper()
	words := strings.Fields(run(t, root, nil, "go", append([]string{"list"}, args...)...))
	slices.Sort(words)
	return slices.Compact(words)
}

func TestClientsLinkFewModulesAndNoHeavyOne(t *testing.T) {
	for _, pkg := range []string{"./wrappers/zoom", "./wrappers/zoho", "./wrappers/zoom/webhook", "./wrappers/pgstore", "./reseller"} {
		modules := list(t, "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", pkg)
		assert.Contains(t, modules, modulePath)
		assert.LessOrEqual(t, len(modules), 8, "%s links %v", pkg, modules)
		assert.NotRegexp(t, `kin-openapi|redis|jackc|lib/pq|pgx|cobra|excelize|godotenv|gojq`, strings.Join(modules, " "), pkg)
	}
}

func TestImportsPointOneWay(t *testing.T) {
	for pattern, forbidden := range map[string]string{
		"./wire":                  `partnerbill/partnerbill/(gen|wrappers|reseller|sandbox|cmd|internal)`,
		"./gen/...":               `partnerbill/(wrappers|reseller|sandbox|cmd)`,
		"./wrappers/...":          `partnerbill/(reseller|sandbox|cmd|gen/\w+/server)|kin-openapi|cobra|excelize|godotenv|gojq`,
		"./wrappers/internal/...": `partnerbill/wrappers/(zoom|zoho|\w+store)`,
		"./sandbox/...":           `partnerbill/(cmd|reseller|wrappers/(zoom|zoho|internal))`,
		"./reseller/...":          `partnerbill/(sandbox|cmd|gen/\w+/server|wrappers/(redis|pg)store)|kin-openapi|redis|pgx|cobra|pflag|excelize|gojq|go-pretty|progressbar`,
		// The command is a user of the library like any other.
		"./cmd/partnerbill/...": `partnerbill/partnerbill/(internal|(wrappers|reseller|sandbox)/internal)`,
	} {
		imports := list(t, "-f", `{{join .Imports " "}}`, pattern)
		require.NotEmpty(t, imports)
		for _, imported := range imports {
			assert.NotRegexp(t, forbidden, imported, "imported by %s", pattern)
		}
	}
}

func TestAPILinksOnlyWhatIsBelowItAndNoneOfThatImportsIt(t *testing.T) {
	assert.NotContains(t, list(t, "-deps", "./wrappers/internal/belowapi/..."), modulePath+"/wrappers/api")
	for _, pkg := range list(t, "-deps", "./wrappers/api", "./wrappers/internal/belowapi/...") {
		if own, ok := strings.CutPrefix(pkg, modulePath+"/"); ok {
			assert.Regexp(t, `^(wire|internal/request|wrappers/api|wrappers/internal/belowapi/\w+)$`, own)
		}
	}
}

func TestNoSourceUsesUnsafe(t *testing.T) {
	assert.NotContains(t, list(t, "-f", `{{join .Imports " "}}`, "./..."), "unsafe")
}
