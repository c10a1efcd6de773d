package sample

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// The sandbox has no such endpoint, since Zoom has published no schema for it.
func TestBalanceComesAsItWasSent(t *testing.T) {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /billing/ai_credits/balance", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `{"balance":1250.50}`) })
	standIn := httptest.NewServer(mux)
	defer standIn.Close()
	zc, err := zoom.New(zoom.StaticToken("token"), api.WithBaseURL(standIn.URL))
	require.NoError(t, err)

	balance, err := Balance(t.Context(), zc)

	require.NoError(t, err)
	assert.Equal(t, `{"balance":1250.50}`, string(balance))
}
