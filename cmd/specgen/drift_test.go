package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
)

const shopDocument = "internal/drift/testdata/shop.yaml"

func TestSpecsDoNotDriftFromTheirOwnBundles(t *testing.T) {
	for _, pkg := range packages {
		got := specgen(t, repository, "drift", pkg.api, filepath.Join(repository, "gen", pkg.name, "server/openapi.yaml"))
		assert.Equal(t, outcome{stdout: pkg.api + ": no drift\n"}, got)
	}
}

func TestDriftIsPrintedAndExitsWith1(t *testing.T) {
	dir := newProject(t)
	carts := write(t, dir, "carts.json", `{"openapi": "3.1.0", "paths": {"/carts": {"get": {}}}}`)

	assert.Equal(t, outcome{status: 1, stdout: `specs/zoho-mail/openapi.yaml:5: paths: new operation "GET /carts"

zoho-mail: 1 difference
`}, specgen(t, dir, "drift", "zoho-mail", shopDocument, carts))

	got := specgen(t, dir, "drift", "zoho-mail", shopDocument, carts, "--format", "json")
	assert.Equal(t, 1, got.status)
	assert.JSONEq(t, `{"api": "zoho-mail", "findings": [{
		"change": "new", "kind": "operation", "name": "GET /carts",
		"file": "specs/zoho-mail/openapi.yaml", "line": 5, "place": "paths", "uses": [{"operation": "GET /carts"}]
	}]}`, got.stdout)
}

func TestDriftExitsWith2WhenItCannotCompare(t *testing.T) {
	dir := newProject(t)
	write(t, dir, "specs/zoom-billing/broken.yaml", "[")
	for want, args := range map[string][]string{
		"needs an API and a file":  {"zoho-mail"},
		"unknown flag":             {"zoho-mail", shopDocument, "--json"},
		"use text or json":         {"zoho-mail", shopDocument, "--format", "xml"},
		"use one of: zoom-":        {"zoho", shopDocument},
		"absent.json":              {"zoho-mail", "absent.json"},
		"it is a web page":         {"zoho-mail", write(t, dir, "login.json", "<html>")},
		"no report of partnerbill": {shopDocument},
		"report as text":           {"zoho-mail", write(t, dir, "doctor.txt", "partnerbill v1\n")},
		"reads format 1":           {write(t, dir, "newer.json", `{"doctor_format": 2}`)},
		"unexpected end":           {write(t, dir, "cut.json", `{"doctor_format": 1, "sec`)},
		"got no reply":             {"zoho-mail", write(t, dir, "empty.json", `{"doctor_format": 1}`)},
		"zoom-billing/broken.yaml": {"zoom-billing", shopDocument},
	} {
		got := specgen(t, dir, append([]string{"drift"}, args...)...)
		assert.Equal(t, 2, got.status, want)
		assert.Empty(t, got.stdout, want)
		assert.Contains(t, got.stderr, want)
	}
}

func TestDriftFromZoomsDocumentsIsWhatIsKnown(t *testing.T) {
	reference := os.Getenv("PARTNERBILL_REFERENCE")
	if reference == "" {
		t.Skip("PARTNERBILL_REFERENCE does not name a folder with the vendors' documents, which are not ours to commit")
	}
	findings := func(api string, files ...string) []drift.Finding {
		args := []string{"drift", "--format", "json", api}
		for _, file := range files {
			args = append(args, filepath.Join(reference, file))
		}
		got := specgen(t, repository, args...)
		var report drift.Report
		require.NoError(t, json.Unmarshal([]byte(got.stdout), &report), got.stderr)
		return report.Findings
	}
	assert.Empty(t, findings("zoom-billing", "2026/zoom-billing.json", "2026/zoom-accounts.json", "2026/zoom-phone-plans.json"))
	// The spec also follows Zoom's reference pages, so it may have more than the document, but never less.
	for _, finding := range findings("zoom-commerce", "2026/zoom-commerce.json") {
		assert.NotEqual(t, drift.New, finding.Change, finding)
	}
}
