package generated_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/oapi-codegen/oapi-codegen/v2/pkg/codegen"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStockOapiCodegenCompilesEachBundledSpecWithNoFloat(t *testing.T) {
	bundles, err := filepath.Glob(repository + "/gen/*/server/openapi.yaml")
	require.NoError(t, err)
	require.GreaterOrEqual(t, len(bundles), 3)
	dir := t.TempDir()
	build := []string{"build", "-overlay", filepath.Join(dir, "overlay.json")}
	var overlay struct{ Replace map[string]string } // puts the code into this module, which has what it imports
	overlay.Replace = map[string]string{}
	for _, bundle := range bundles {
		name := filepath.Base(filepath.Dir(filepath.Dir(bundle)))
		doc, err := openapi3.NewLoader().LoadFromFile(bundle)
		require.NoError(t, err)
		code, err := codegen.Generate(doc, codegen.Configuration{
			PackageName: name, Generate: codegen.GenerateOptions{Models: true, Client: true, StdHTTPServer: true, Strict: true},
		})
		require.NoError(t, err, name)
		assert.Empty(t, regexp.MustCompile(`.*\bfloat(32|64)\b.*`).FindAllString(code, 3), name)

		file := filepath.Join(dir, name+".go")
		require.NoError(t, os.WriteFile(file, []byte(code), 0o600))
		overlay.Replace["stock/"+name+"/stock.go"] = file
		build = append(build, "./stock/"+name)
	}
	data, err := json.Marshal(overlay)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "overlay.json"), data, 0o600))
	out, err := exec.CommandContext(t.Context(), "go", build...).CombinedOutput()
	assert.NoError(t, err, "%s", out)
}
