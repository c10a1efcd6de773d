package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/partnerbill/partnerbill/sandbox"
)

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestWorkbookOfAReportCanBeItsOwnOrganisationList(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	zoid := sb.AddCustomer(sandbox.Customer{Name: "Bäckerei Öhl", Zoho: &sandbox.ZohoOrg{FreeUsers: 1}}).Zoho.ID
	env, path := environmentFor(t, sb).without("ZOOM"), filepath.Join(t.TempDir(), "Licenses.XLSX")
	stdout, _ := env.run(t, 0, "licenses", "--zoho-orgs", orgsOf(t, sb), "--output", path)
	assert.Empty(t, stdout)

	book, err := excelize.OpenFile(path)
	require.NoError(t, err)
	require.NoError(t, book.SetCellStr("licenses", "B1", "zoid"))
	require.NoError(t, book.Save())
	stdout, _ = env.run(t, 0, "licenses", "--zoho-orgs", path, "--format", "csv", "--bom")
	assert.Regexp(t, fmt.Sprintf("^\ufeffsource,.*\nzoho-mail,%d,Bäckerei Öhl,", zoid), stdout)

	require.NoError(t, book.SetCellDefault("licenses", "B2", "7.1E+18"))
	require.NoError(t, book.Save())
	_, stderr := env.run(t, 2, "licenses", "--zoho-orgs", path)
	assert.Contains(t, stderr, "cell licenses!B2: the id is stored as a number")
}

func TestRunThatFailsLeavesTheOutputFileAlone(t *testing.T) {
	t.Parallel()
	env, path := environmentFor(t, sandbox.Start(t)).without("ZOOM"), writeFile(t, "7\n")
	_, stderr := env.run(t, 2, "licenses", "--zoho-orgs", path, "--output", path)
	assert.Contains(t, stderr, "would replace the file of --zoho-orgs")

	env["ZOHO_CLIENT_SECRET"] = "wrong"
	env.run(t, 1, "licenses", "--output", path)
	assert.Equal(t, "7\n", contentOf(t, path))
}

func TestOutputToAnOpenFileIsAddedToIt(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("it has no /dev")
	}
	for _, name := range []string{"/dev/stdout", "/dev/fd/3"} {
		path := writeFile(t, "yesterday\n")
		log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		require.NoError(t, err)
		cmd := environment{}.command(t, "renewals", "--sandbox", "--format", "csv", "-o", name)
		cmd.Stdout, cmd.ExtraFiles = log, []*os.File{log}
		require.NoError(t, errors.Join(cmd.Run(), log.Close()))
		assert.Regexp(t, "^yesterday\n.*source", contentOf(t, path))
	}
}

func TestEndingThatPromisesAnotherFormatIsAWarning(t *testing.T) {
	t.Parallel()
	for line, warns := range map[string]bool{"r.XLS": true, "r.xlsx --format csv": true, "r.csv": false, "r.tmp --format json": false} {
		words := strings.Fields(line)
		words[0] = filepath.Join(t.TempDir(), words[0])
		_, stderr := environment{}.run(t, 0, append([]string{"renewals", "--sandbox", "-o"}, words...)...)
		assert.Equal(t, warns, strings.Contains(stderr, "whatever its name says"), line)
	}
}
