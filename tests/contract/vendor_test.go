package contract_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/reference"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
)

// slips matches the findings that come from an example which breaks its own vendor's schema. Such a value must still pass.
var slips = regexp.MustCompile(strings.Join([]string{
	// Values that are not in their enum.
	`(professional_services_delivered_by|plan_recording_status|\.action\.0): value is not one of`,
	// Timestamps where a day is promised, and one timestamp that is no valid time.
	`(next_invoice_date|service_effective_date|as_of_date): string doesn't match the format`,
	// A 1 where text is promised, and the reverse. The client reads it as its own type.
	`(apply_rule|partner_sku_code): (value must be a string|json.Number 1 became string 1)$`,
	`extraStorage\.\w+: (value must be an integer|string 1 became json.Number 1)$`,
}, "|"))

// Empty text in a reply is the zero value of its field, which does not show when the result is encoded again.
var emptyText = regexp.MustCompile(`^reply: \S+: "" is missing$`)

var betweenViolations = regexp.MustCompile(` \| |\n`)

func assertPassesUnchanged(t *testing.T, call calls.Call) {
	t.Helper()
	r := serveAnything(t, call.Reply)
	findings := slices.DeleteFunc(losses(t, r, call), emptyText.MatchString)
	if err := r.Violations(); err != nil {
		findings = append(findings, betweenViolations.Split(err.Error(), -1)...)
	}
	assert.Empty(t, slices.DeleteFunc(findings, slips.MatchString))
}

// typed gives our types to the parameters that Zoom describes as text: page numbers, and lists with commas.
func typed(call calls.Call, examples map[string]any) calls.Params {
	params := calls.Params(examples)
	for _, p := range spec.Parameters(call.Operation) {
		switch text, isText := params[p.Name].(string); {
		case call.Sets(p.Name):
			delete(params, p.Name)
		case isText && p.Schema.Value.Type.Is("integer"):
			params[p.Name] = json.Number(text)
		case isText && p.Schema.Value.Type.Is("array"):
			var items []any
			for item := range strings.SplitSeq(text, ",") {
				items = append(items, strings.TrimSpace(item))
			}
			params[p.Name] = items
		}
	}
	return params
}

func TestEveryVendorExamplePassesUnchanged(t *testing.T) {
	t.Parallel()
	all := calls.All()
	for _, example := range reference.Examples(t) {
		i := slices.IndexFunc(all, func(c calls.Call) bool {
			return c.Operation.Method == example.Method && c.Operation.Path == example.Path
		})
		require.NotEqual(t, -1, i, "%s %s has no wrapper", example.Method, example.Path)
		t.Run(all[i].Name, func(t *testing.T) {
			call := all[i].WithParams(typed(all[i], example.Params))
			if example.Request != nil {
				call.Body = example.Request
			}
			call.Reply.Status = example.Status
			if example.Reply != nil {
				call.Reply.ContentType, call.Reply.Body = jsonType, example.Reply
			}

			assertPassesUnchanged(t, call)
		})
	}
}

func TestEveryZohoSamplePassesUnchanged(t *testing.T) {
	methods := map[string][]string{
		"org-details.json":             {"Zoho.Organizations.Get", "Zoho.Organizations.Current"},
		"org-storage.json":             {"Zoho.Storage.List"},
		"org-storage-older-shape.json": {"Zoho.Storage.List"},
		"user-storage.json":            {"Zoho.Storage.Get"},
	}
	for file, sample := range reference.Files(t, "zoho-samples") {
		require.Contains(t, methods, file, "name the method that this sample is a reply to")
		for _, method := range methods[file] {
			t.Run(method+" with "+file, func(t *testing.T) {
				call := calls.Named(method)
				call.Reply.Body = sample

				assertPassesUnchanged(t, call)
			})
		}
	}
}
