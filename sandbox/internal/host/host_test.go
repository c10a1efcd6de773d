package host_test

import (
	"bytes"
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox/internal/host"
)

func TestReplyArrivesInMemoryAlthoughTheBodyIsLeftUnread(t *testing.T) {
	h := host.InMemory(http.NotFoundHandler())
	defer h.Close()
	for range 300 {
		req, err := http.NewRequestWithContext(t.Context(), http.MethodPost, h.URL, bytes.NewReader(make([]byte, 8<<10)))
		require.NoError(t, err)
		resp, err := h.Client.Do(req)
		require.NoError(t, err)
		require.NoError(t, resp.Body.Close())
		require.Equal(t, http.StatusNotFound, resp.StatusCode)
	}
}
