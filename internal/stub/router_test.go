package stub_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/internal/stub"
)

func TestQueryChoosesBetweenRoutesThatShareAPath(t *testing.T) {
	var router stub.Router
	for _, pattern := range []string{"GET /orgs/{id}", "GET /orgs/{id}?mode=users", "GET /plans?mode=all"} {
		router.Handle(pattern, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.WriteString(w, r.Pattern+" "+r.PathValue("id"))
		}))
	}
	for target, want := range map[string]string{
		"/orgs/7":                  "GET /orgs/{id} 7",
		"/orgs/7?mode=other":       "GET /orgs/{id} 7",
		"/orgs/7?a=b&mode=users":   "GET /orgs/{id}?mode=users 7",
		"/orgs/7%3Fmode=users?a=b": "GET /orgs/{id} 7?mode=users",
		"/plans":                   "404 page not found\n",
	} {
		w := httptest.NewRecorder()
		router.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, target, nil))
		assert.Equal(t, want, w.Body.String(), target)
	}
}
