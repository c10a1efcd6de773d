// Package loopback places the servers that tests start.
package loopback

import (
	"net"
	"testing"

	"github.com/stretchr/testify/require"
)

// Host is the only address on which they listen.
const Host = "127.0.0.1"

// FreePort returns a port on which nothing listens.
func FreePort(tb testing.TB) string {
	tb.Helper()
	listener, err := new(net.ListenConfig).Listen(tb.Context(), "tcp", Host+":0")
	require.NoError(tb, err)
	defer listener.Close()
	_, port, err := net.SplitHostPort(listener.Addr().String())
	require.NoError(tb, err)
	return port
}
