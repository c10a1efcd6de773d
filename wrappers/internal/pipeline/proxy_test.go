package pipeline_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
)

func TestProxyThatWantsALoginIsNamedAsTheCause(t *testing.T) {
	login := scripted.Reply(http.StatusProxyAuthRequired, "<html>Sign in</html>")
	for name, v := range map[string]*scripted.Vendor{"before the token URL": {Token: login}, "before the API": {API: login}} {
		assert.ErrorContains(t, scripted.Read(t.Context(), v.Zoom(t)), "a proxy wants a login", name)
	}
}
