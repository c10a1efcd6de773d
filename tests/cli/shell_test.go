package cli

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
)

// shell runs operations on a sandbox in which the vendor's work in the background is done by the next call.
type shell struct {
	*sandbox.Sandbox

	t   *testing.T
	env environment
	ran map[string]bool // by the letters of each command's words
}

func newShell(t *testing.T, opts ...sandbox.Option) *shell {
	t.Helper()
	sb := sandbox.Start(t, opts...)
	env, checked := environmentFor(t, sb), spec.Handler(t, sb)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		sb.Advance(time.Minute)
		checked.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	env["ZOOM_BASE_URL"] = server.URL + "/v2"
	return &shell{sb, t, env, map[string]bool{}}
}

var notALetter = regexp.MustCompile(`[^a-z]`)

func letters(words string) string { return notALetter.ReplaceAllString(strings.ToLower(words), "") }

// do requires a command to succeed, and returns its output.
func (s *shell) do(command string, args ...string) string {
	s.t.Helper()
	stdout, stderr := s.env.run(s.t, 0, append(strings.Fields(command), args...)...)
	assert.NotContains(s.t, stderr, "warning")
	s.ran[letters(command)] = true
	return strings.TrimSpace(stdout)
}
