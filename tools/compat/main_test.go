package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	types = "gen/shop/types.go"
	stubs = "gen/shop/server/stubs.go"
	spec  = "gen/shop/server/openapi.yaml"
)

var release = map[string]string{
	"go.mod":               "module shop.example/sdk\n\ngo 1.26\n",
	types:                  "package shop\ntype Order struct{ ID int }\ntype Store interface{ Get() }\nconst Open = `open`\n",
	stubs:                  "package server\ntype StrictServerInterface interface{ Get() }\n",
	"internal/pipe/p.go":   "package pipe\nfunc Send() {}\n",
	"cmd/shop/main.go":     "package main\nfunc Run() {}\nfunc main() {}\n",
	"tests/suite_test.go":  "package tests\n",
	"tests/load/doc.go":    "package load\n",
	"examples/shared/s.go": "package shared\nfunc Print() {}\n",
	"wire/date.go":         "package wire\ntype Date struct{ text string }\n",
	spec: `openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
paths:
  /orders:
    get:
      parameters: [{ name: q, in: query, schema: { type: string } }]
      responses:
        "200": { description: Ok, content: { application/json: { schema: { properties: { status: { type: string, enum: [open] } } } } } }
`,
}

type repository struct {
	*testing.T

	dir string
}

func newRepository(t *testing.T) repository {
	t.Helper()
	r := repository{t, t.TempDir()}
	for file, text := range release {
		r.write(file, text)
	}
	r.git("init")
	r.commit()
	return r
}

func (r repository) commit() {
	r.Helper()
	r.git("add", ".")
	r.git("-c", "user.name=Test", "-c", "user.email=test@shop.example", "commit", "--message=Change")
}

func (r repository) git(args ...string) {
	r.Helper()
	_, err := output(r.Context(), "git", append([]string{"-C", r.dir}, args...)...)
	require.NoError(r, err)
}

func (r repository) write(file, text string) {
	r.Helper()
	file = filepath.Join(r.dir, file)
	require.NoError(r, os.MkdirAll(filepath.Dir(file), 0o700))
	require.NoError(r, os.WriteFile(file, []byte(text), 0o600))
}

func (r repository) edit(file string, pairs ...string) {
	r.Helper()
	r.write(file, strings.NewReplacer(pairs...).Replace(release[file]))
}

func (r repository) compat(base string) (string, error) {
	var out strings.Builder
	err := run(r.Context(), r.dir, base, &out)
	return out.String(), err
}

// recordRelease makes the present commit the last release, and commits the record.
func (r repository) recordRelease() (commit string) {
	r.Helper()
	head, err := output(r.Context(), "git", "-C", r.dir, "rev-parse", "HEAD")
	require.NoError(r, err)
	r.write(releaseFile, "# The last release.\n"+string(head))
	r.commit()
	return strings.TrimSpace(string(head))
}

func TestBaseIsTheRecordedReleaseByDefault(t *testing.T) {
	r := newRepository(t)
	commit := r.recordRelease()
	out, err := r.compat("")
	require.NoError(t, err)
	assert.Equal(t, "compat: nothing breaks callers of "+commit+"\n", out)

	r.edit(types, "ID", "Key")
	r.commit()
	_, err = r.compat("")
	require.ErrorIs(t, err, errBreaks)
}

func TestMissingOrBrokenRecordOfTheReleaseFails(t *testing.T) {
	r := newRepository(t)
	_, err := r.compat("")
	require.ErrorContains(t, err, releaseFile)

	r.write(releaseFile, "HEAD\n")
	_, err = r.compat("")
	require.ErrorContains(t, err, "a full commit id")
}

func TestCloneThatLacksTheReleaseFails(t *testing.T) {
	r := newRepository(t)
	r.recordRelease()
	clone := repository{t, t.TempDir()}
	r.git("clone", "--depth=1", "--no-local", ".", clone.dir)
	_, err := clone.compat("")
	require.ErrorContains(t, err, "git fetch --unshallow")
}

func TestAdditionsAndPrivateChangesAreNoBreak(t *testing.T) {
	r := newRepository(t)
	r.edit(types, "ID int", "ID int; Tags []string", "const Open", "const Held = `held`\nconst Open")
	r.edit(stubs, "Get()", "Get(); List()")
	r.edit(spec, "[open]", "[open, held]", "paths:", "paths:\n  /carts: { get: { responses: { '204': { description: Ok } } } }")
	r.edit("internal/pipe/p.go", "Send", "Do")
	r.edit("cmd/shop/main.go", "Run", "Do")
	r.edit("examples/shared/s.go", "Print", "Show")
	r.git("rm", "-r", "tests/load")
	out, err := r.compat("HEAD")
	assert.NoError(t, err, out)
}

func TestBreaksAreNamedAndFail(t *testing.T) {
	for want, edit := range map[string][]string{
		"./gen/shop.Order.ID: removed":              {types, "ID", "Key"},
		"./gen/shop.Order.ID: changed from int":     {types, "ID int", "ID string"},
		"./gen/shop.Open: value changed":            {types, "`open`", "`OPEN`"},
		"./gen/shop.Store.Put: added":               {types, "Get()", "Get(); Put()"},
		"server.StrictServerInterface.Get: removed": {stubs, "Get", "Read"},
		"./wire.Date: old is comparable":            {"wire/date.go", "string", "[]byte"},
		"[request-parameter-became-required]":       {spec, "in: query", "in: query, required: true"},
		"[request-parameter-removed]":               {spec, "name: q", "name: query"},
		"GET /orders: API path removed":             {spec, "/orders", "/purchases"},
	} {
		t.Run(want, func(t *testing.T) {
			r := newRepository(t)
			r.edit(edit[0], edit[1:]...)
			out, err := r.compat("HEAD")
			require.ErrorIs(t, err, errBreaks)
			assert.Contains(t, out, want)
		})
	}
}

func TestRemovedAPIIsABreak(t *testing.T) {
	r := newRepository(t)
	r.git("rm", "-r", "gen/shop/server")
	out, err := r.compat("HEAD")
	require.ErrorIs(t, err, errBreaks)
	assert.Equal(t, "Go API: package shop.example/sdk/gen/shop/server: removed\n"+spec+": removed\n", out)
}

func TestWhatCannotBeComparedIsNeitherAPassNorABreak(t *testing.T) {
	r := newRepository(t)
	_, err := r.compat("v9")
	require.ErrorContains(t, err, "v9")
	require.NotErrorIs(t, err, errBreaks)

	r.edit(types, "ID int", "ID missing")
	_, err = r.compat("HEAD")
	require.ErrorContains(t, err, "gen/shop does not compile")
	require.NotErrorIs(t, err, errBreaks)
}

func TestOptionMayChangeOnlyAParameterThatNoCallerCanName(t *testing.T) {
	const file, head = "api/options.go", "package api\nimport \"shop.example/sdk/internal/pipe\"\nvar _ pipe.Settings\ntype Config struct{}\n"
	r := newRepository(t)
	r.write("internal/pipe/s.go", "package pipe\ntype Settings struct{}\ntype Generic[T any] struct{ Value T }\n")
	r.write(file, head+"type Option func(*pipe.Settings)\ntype OpenOption func(*Config)\n")
	r.commit()
	for options, breaks := range map[string]bool{
		"type Option func(*own)\ntype OpenOption func(*Config)\n":        false,
		"type Option func(*own) error\ntype OpenOption func(*Config)\n":  true,
		"type Option func(*pipe.Settings)\ntype OpenOption func(*own)\n": true,
	} {
		r.write(file, head+"type own = pipe.Generic[int]\n"+options)
		out, err := r.compat("HEAD")
		if breaks {
			assert.ErrorIs(t, err, errBreaks, options)
		} else {
			assert.NoError(t, err, out)
		}
	}
}
