package pipeline_test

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
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestNoPartOfAnEchoedPasswordIsShown(t *testing.T) {
	const password = `Zq9-K7"x <é>/Long-Password`
	quoted := func(text string) string {
		data, err := json.Marshal(text)
		require.NoError(t, err)
		return string(data)
	}
	for name, echo := range map[string]scripted.Answer{
		"JSON in a JSON string":     scripted.Reply(400, `{"code":300,"message":`+quoted(`{"was":`+quoted(password)+`}`)+`}`),
		"where the body is cut":     scripted.Reply(400, strings.Repeat(" ", 4<<10-10)+password),
		"where a failure is cut":    scripted.OK(`{"fault":` + quoted(strings.Repeat("a", 110)+password) + `}`),
		"as a value of a bad shape": scripted.OK(`{"id":{` + quoted(password) + `:1}}`),
		"as the code":               scripted.Reply(400, `{"code":`+quoted(password)+`}`),
		"as a name":                 scripted.OK(`{` + quoted(strings.Repeat("a", 30)+password) + `:1}`),
	} {
		var shown bytes.Buffer
		clients := (&scripted.Vendor{API: echo}).Clients(t, api.WithTrafficLog(&shown), api.WithLogger(slog.New(slog.NewTextHandler(&shown, nil))))

		err := scripted.Refusal(t, scripted.ErrOf(calls.Named("Zoom.Billing.SubAccounts.Create").WithOptions(api.ExtraField("password", password)).Do(t.Context(), clients)))

		fmt.Fprint(&shown, err, err.Body, err.Causes)
		assert.NotContains(t, shown.String(), "Zq9", name)
	}
}
