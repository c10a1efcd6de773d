package calls_test

import (
	"bytes"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
)

func TestEveryCallSucceedsOnItsOwnReply(t *testing.T) {
	for _, call := range calls.All() {
		t.Run(call.Name, func(t *testing.T) {
			server := httptest.NewServer(call.Reply)
			defer server.Close()

			result, err := call.Do(t.Context(), calls.NewClients(t, server.URL))

			require.NoError(t, err)
			hasData := call.Reply.Body != nil && (!strings.HasPrefix(call.Name, "Zoho.") || bytes.Contains(call.Reply.Body, []byte(`"data":`)))
			assert.Equal(t, hasData, result != nil, "there is a result exactly when the reply has more than an envelope")
		})
	}
}

func TestInputThatAMethodCannotHoldIsNotDropped(t *testing.T) {
	for name, call := range map[string]calls.Call{
		"field":                   calls.Named("Zoom.Commerce.Orders.Create").WithBody([]byte(`{"colour": "red"}`)),
		"parameter":               calls.Named("Zoom.Commerce.Orders.List").WithParams(calls.Params{"colour": "red"}),
		"parameter beside a body": calls.Named("Zoom.Commerce.Orders.Create").WithParams(calls.Params{"colour": "red"}),
	} {
		t.Run(name, func(t *testing.T) {
			server := httptest.NewServer(call.Reply)
			defer server.Close()

			_, err := call.Do(t.Context(), calls.NewClients(t, server.URL))

			assert.ErrorIs(t, err, calls.ErrUnfit)
		})
	}
}
