package operation

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// vendor stands for both vendors, and answers what a test tells it to.
type vendor struct {
	mu       sync.Mutex
	requests []string // "METHOD URI BODY"
}

// serve leads the command to handler, with a home of its own.
func serve(t *testing.T, handler http.HandlerFunc) *vendor {
	t.Helper()
	v := &vendor{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		if r.URL.Path == "/token" {
			_, _ = io.WriteString(w, `{"access_token": "token", "expires_in": 3600}`)
			return
		}
		body, _ := io.ReadAll(r.Body)
		v.mu.Lock()
		v.requests = append(v.requests, strings.TrimSpace(r.Method+" "+r.URL.RequestURI()+" "+string(body)))
		v.mu.Unlock()
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	home := t.TempDir()
	for name, value := range map[string]string{
		"HOME": home, "XDG_STATE_HOME": home, "XDG_CACHE_HOME": home, "LocalAppData": home, "PARTNERBILL_REDIS_URL": "", "COLUMNS": "80",
		"ZOOM_ACCOUNT_ID": "a", "ZOOM_CLIENT_ID": "b", "ZOOM_CLIENT_SECRET": "c", "ZOOM_BASE_URL": server.URL, "ZOOM_TOKEN_URL": server.URL + "/token",
		"ZOHO_CLIENT_ID": "d", "ZOHO_CLIENT_SECRET": "e", "ZOHO_REFRESH_TOKEN": "f", "ZOHO_BASE_URL": server.URL, "ZOHO_TOKEN_URL": server.URL + "/token",
		"ZOHO_RATE": "60000",
	} {
		t.Setenv(name, value)
	}
	return v
}

// answering serves the replies in turn, and the last from then on.
func answering(t *testing.T, replies ...string) *vendor {
	t.Helper()
	var v *vendor
	v = serve(t, func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, replies[min(len(v.sent()), len(replies))-1])
	})
	return v
}

func (v *vendor) sent() []string {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.requests
}

// run requires the command line, which is split at spaces, to end with status.
func run(t *testing.T, status exit.Status, stdin, line string, more ...string) (stdout, stderr string) {
	t.Helper()
	return commandtest.Run(t, NewCommands(), status, stdin, append(strings.Fields(line), more...)...)
}

// eachVerb calls test with the words of every command.
func eachVerb(test func(line string, v verb)) {
	for _, s := range table {
		for _, r := range s.resources {
			for _, v := range r.allVerbs() {
				test(s.name+" "+r.name+" "+v.name, v)
			}
		}
	}
}
