package lint_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

const webhookFile = `webhooks:
  paid:
    post:
      requestBody:
        content:
          application/json:
            schema: { $ref: common.yaml#/components/schemas/Money }
            example: { amount: 1, currency: USD }
      responses:
        "204": { description: Received. }
`

func TestWebhooksAreBundledAndChecked(t *testing.T) {
	check := func(old, replacement string) error {
		project := spectest.Project(t)
		root := project["specs/shop/openapi.yaml"]
		root.Data = append(root.Data, "webhooks:\n  paid:\n    $ref: events.yaml#/webhooks/paid\n"...)
		project["specs/shop/events.yaml"] = &fstest.MapFile{Data: []byte(strings.Replace(webhookFile, old, replacement, 1))}
		s, err := spec.Load(project, spectest.API)
		if err != nil {
			return err
		}
		return lint.Check(t.Context(), s)
	}
	assert.NoError(t, check("", ""))
	for want, edit := range map[string][2]string{
		"nothing refers to this webhook": {"  paid:", "  lost: {}\n  paid:"},
		"the webhook has no event":       {"post:", "get:"},
		"x-effect means nothing here":    {"      responses:", "      x-effect: read\n      responses:"},
		"the schema rejects the example": {"amount: 1", "amount: []"},
		`the schema has no field "tip"`:  {"amount: 1", "amount: 1, tip: 2"},
		"has no success":                 {"204", "500"},
	} {
		assert.ErrorContains(t, check(edit[0], edit[1]), want)
	}
}
