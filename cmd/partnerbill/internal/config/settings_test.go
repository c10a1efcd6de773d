package config

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWrongURLIsRefusedUnderItsSettingsNameAndNoVendors(t *testing.T) {
	e := environment{getenv: func(string) string { return "no-scheme" }}
	e.urls("ZOHO")
	require.Len(t, e.problems, 2)
	assert.Regexp(t, `^ZOHO_BASE_URL: the base URL`, e.problems[0].Error())
	assert.Regexp(t, `^ZOHO_TOKEN_URL: the token URL`, e.problems[1].Error())
}
