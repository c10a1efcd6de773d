package api

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

func run(t *testing.T, status exit.Status, stdin, line string) (stdout, stderr string) {
	t.Helper()
	return commandtest.Run(t, []*cobra.Command{NewCommand()}, status, stdin, strings.Fields("api --sandbox "+line)...)
}

func TestQueryComesFromThePathAndFromFlags(t *testing.T) {
	stdout, _ := run(t, exit.Complete, "{}", "zoom post /new?a=1 --query b=x&y --body - --dry-run")

	assert.Contains(t, stdout, "/new?a=1&b=x%26y\n")
}

func TestPathNeedsNoFirstSlash(t *testing.T) {
	stdout, _ := run(t, exit.Complete, "", "zoom GET accounts?page_size=1 --jq .accounts[0].id")

	assert.Equal(t, "sub-00001\n", stdout)
}

func TestBodyIsSortedAsReleasedAndKeepsEveryDigit(t *testing.T) {
	stdout, _ := run(t, exit.Complete, `{"b": 0.10000000000000000550, "a": 12345678901234567890123}`, "zoho PUT /new --body - --dry-run")

	assert.Contains(t, strings.Join(strings.Fields(stdout), ""), `{"a":12345678901234567890123,"b":0.10000000000000000550}`)
}

func TestMistakeIsNamedAndIsWrongUsage(t *testing.T) {
	for line, want := range map[string]string{
		"zoon GET /accounts":                 "use zoom or zoho",
		"zoom GET /accounts --query size":    "use name=value",
		"zoom GET /accounts?a=%zz":           "the path's query",
		"zoom GET C:/Git/accounts":           "Git Bash",
		"zoom GET https://host.example/v2/a": "no scheme or host",
		"zoom POST commerce/order --read":    "is a write",
		"zoom GET /accounts --key k":         "--key is for a write",
		"zoom DELETE /new --read":            "is a write",
		"zoom POST //commerce/order/ --read": "is a write",
		"zoom POST /new --body -":            "--body",
		"zoom POST /new":                     "add --yes",
	} {
		_, stderr := run(t, exit.Usage, "{", line)
		assert.Contains(t, stderr, want, line)
	}
}
