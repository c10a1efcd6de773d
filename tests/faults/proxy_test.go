package faults

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestProxyThatWantsALoginIsNamedAsTheCause(t *testing.T) {
	login := reply(http.StatusProxyAuthRequired, "<html>Sign in</html>")
	for name, v := range map[string]*vendor{"before the token URL": {token: login}, "before the API": {api: login}} {
		assert.ErrorContains(t, read(t.Context(), v.zoom(t)), "a proxy wants a login", name)
	}
}
