package stub

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// Router is an [http.ServeMux] whose patterns may end in a query, as in "GET /orgs?mode=customers". Such a pattern takes
// the requests that have its parameters, and leaves the others to the same pattern without a query. The zero value is ready.
type Router struct {
	mux    http.ServeMux
	routes map[string][]route // by the pattern without its query; those with the most parameters come first
}

type route struct {
	pattern string
	query   url.Values
	handler http.Handler
}

// Handle registers a handler. Call it before the first request.
func (router *Router) Handle(pattern string, handler http.Handler) {
	path, rawQuery, _ := strings.Cut(pattern, "?")
	query, err := url.ParseQuery(rawQuery)
	if err != nil {
		panic("the route " + pattern + " has a malformed query")
	}
	if router.routes == nil {
		router.routes = map[string][]route{}
	}
	if router.routes[path] == nil {
		router.mux.HandleFunc(path, router.choose)
	}
	router.routes[path] = append(router.routes[path], route{pattern, query, handler})
	slices.SortStableFunc(router.routes[path], func(a, b route) int { return len(b.query) - len(a.query) })
}

// ServeHTTP sets the request's Pattern and path values, and calls its handler.
func (router *Router) ServeHTTP(w http.ResponseWriter, r *http.Request) { router.mux.ServeHTTP(w, r) }

func (router *Router) choose(w http.ResponseWriter, r *http.Request) {
	for _, route := range router.routes[r.Pattern] {
		if route.takes(r) {
			r.Pattern = route.pattern
			route.handler.ServeHTTP(w, r)
			return
		}
	}
	http.NotFound(w, r)
}

func (route route) takes(r *http.Request) bool {
	for name, values := range route.query {
		if !slices.Equal(r.URL.Query()[name], values) {
			return false
		}
	}
	return true
}
