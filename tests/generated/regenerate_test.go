//go:build integration

package generated_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// module is a copy of what generation needs, and of what it writes.
type module struct {
	*testing.T

	dir string
}

func copyModule(t *testing.T) module {
	t.Helper()
	m := module{t, t.TempDir()}
	for _, dir := range []string{"cmd/specgen", "gen", "internal/request", "internal/stub", "internal/unknown", "specs", "wire"} {
		require.NoError(t, os.CopyFS(filepath.Join(m.dir, dir), os.DirFS(filepath.Join(repository, dir))))
	}
	for _, file := range []string{"go.mod", "go.sum", "generate.go"} {
		m.write(file, m.read(filepath.Join(repository, file)))
	}
	return m
}

func (m module) read(path string) string {
	m.Helper()
	data, err := os.ReadFile(path)
	require.NoError(m, err)
	return string(data)
}

func (m module) write(file, text string) {
	m.Helper()
	require.NoError(m, os.WriteFile(filepath.Join(m.dir, file), []byte(text), 0o600))
}

// edit changes the first old in a file of Zoho's spec.
func (m module) edit(file, old, replacement string) {
	m.Helper()
	m.replace("specs/zoho-mail/"+file, old, replacement)
}

func (m module) replace(file, old, replacement string) {
	m.Helper()
	text := m.read(filepath.Join(m.dir, file))
	require.Contains(m, text, old)
	m.write(file, strings.Replace(text, old, replacement, 1))
}

func (m module) run(program string, args ...string) string {
	m.Helper()
	cmd := exec.CommandContext(m.Context(), program, args...)
	cmd.Dir = m.dir
	out, err := cmd.CombinedOutput()
	require.NoError(m, err, "%s", out)
	return string(out)
}

// generate keeps only gen/, since the other generated files do not compile without the packages that they belong to.
func (m module) generate() {
	m.Helper()
	m.run("go", "generate", ".")
	for _, dir := range []string{"internal/testkit", "sandbox", "wrappers"} {
		require.NoError(m, os.RemoveAll(filepath.Join(m.dir, dir)))
	}
}

func (m module) release() {
	m.Helper()
	m.run("git", "init")
	m.run("git", "add", ".")
	m.run("git", "-c", "user.name=Test", "-c", "user.email=test@partner.example", "commit", "--message=Release")
	m.run("git", "tag", "v1.0.0")
}

// compat runs what make compat runs.
func (m module) compat() (string, error) {
	out, err := exec.CommandContext(m.Context(), "go", "run", "-C", repository+"/tools", "./compat", "-repo", m.dir, "-base", "v1.0.0").CombinedOutput()
	return string(out), err
}

// grow adds a field that makes its struct incomparable, an enum value, an error code and an operation.
func (m module) grow() {
	m.Helper()
	m.edit("storage.yaml", "        planType:", "        perks: { type: array, description: What it includes., items: { type: string } }\n        planType:")
	m.edit("subscriptions.yaml", "enum: [1, 11]", "enum: [21, 1, 11]")
	m.edit("subscriptions.yaml", "[Paid, Trial]", "[Gift, Paid, Trial]")
	m.edit("storage.yaml", "x-error-codes:", "x-error-codes:\n        - { code: BUSY, status: 503, class: server, name: Busy, meaning: Try later. }")
	m.edit("openapi.yaml", "paths:", "paths:\n  /api/organization/{zoid}/quota:\n    $ref: quotas.yaml#/paths/~1api~1organization~1{zoid}~1quota")
	m.write("specs/zoho-mail/quotas.yaml", m.read("testdata/quotas.yaml"))
}

func TestNewFieldAndOperationWorkWithNoEditByHand(t *testing.T) {
	m := copyModule(t)
	m.grow()
	m.generate()

	m.write("caller.go", "//go:build ignore\n\n"+m.read("testdata/caller/main.go"))
	assert.Equal(t, `[archive]
2.50
exceptions[0].gigabytes is required
code TOO_LARGE: The plan has less storage.
`, m.run("go", "run", "caller.go"))
}

func TestCompatPassesAdditionsAndFailsARenameAndARemoval(t *testing.T) {
	m := copyModule(t)
	m.release()

	m.grow()
	m.generate()
	out, err := m.compat()
	require.NoError(t, err, out)
	assert.Contains(t, out, "nothing breaks callers of v1.0.0")

	m.edit("storage.yaml", "x-go-name: HasMailbox", "x-go-name: Mailbox")
	m.generate()
	out, err = m.compat()
	require.Error(t, err, out)
	assert.Contains(t, out, "Go API: ./gen/zohomail.UserStorage.HasMailbox: removed")

	m.edit("storage.yaml", "x-go-name: Mailbox", "x-go-name: HasMailbox")
	m.edit("openapi.yaml", "  /api/organization/{zoid}/subscriptionInfo:\n    $ref", "  # ")
	m.edit("organizations.yaml", "getSubscription: { operationId", "# { operationId")
	require.NoError(t, os.Remove(filepath.Join(m.dir, "specs/zoho-mail/subscriptions.yaml")))
	m.generate()
	out, err = m.compat()
	require.Error(t, err, out)
	assert.Contains(t, out, "Go API: ./gen/zohomail.OpGetSubscription: removed")
	assert.Contains(t, out, "GET /api/organization/{zoid}/subscriptionInfo: API path removed")
}
