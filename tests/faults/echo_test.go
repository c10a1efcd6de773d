package faults

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestNoPartOfAnEchoedPasswordIsShown(t *testing.T) {
	const password = `Zq9-K7"x <é>/Long-Password`
	quoted := func(text string) string {
		data, err := json.Marshal(text)
		require.NoError(t, err)
		return string(data)
	}
	for name, echo := range map[string]answer{
		"JSON in a JSON string":     reply(400, `{"code":300,"message":`+quoted(`{"was":`+quoted(password)+`}`)+`}`),
		"where the body is cut":     reply(400, strings.Repeat(" ", 4<<10-10)+password),
		"where a failure is cut":    ok(`{"fault":` + quoted(strings.Repeat("a", 110)+password) + `}`),
		"as a value of a bad shape": ok(`{"id":{` + quoted(password) + `:1}}`),
		"as the code":               reply(400, `{"code":`+quoted(password)+`}`),
		"as a name":                 ok(`{` + quoted(strings.Repeat("a", 30)+password) + `:1}`),
	} {
		var shown bytes.Buffer
		clients := (&vendor{api: echo}).clients(t, api.WithTrafficLog(&shown), api.WithLogger(slog.New(slog.NewTextHandler(&shown, nil))))

		err := refusal(t, errOf(calls.Named("Zoom.Billing.SubAccounts.Create").WithOptions(api.ExtraField("password", password)).Do(t.Context(), clients)))

		fmt.Fprint(&shown, err, err.Body, err.Causes)
		assert.NotContains(t, shown.String(), "Zq9", name)
	}
}
