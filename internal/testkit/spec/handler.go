package spec

import (
	"maps"
	"net/http"
	"net/http/httptest"
)

// Reporter is the part of [testing.TB] that [Handler] uses.
type Reporter interface {
	Errorf(format string, args ...any)
}

// Handler serves next to a client in another process, and reports each exchange that breaks the spec.
// It holds both bodies in memory.
func Handler(t Reporter, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isForToken(r) {
			next.ServeHTTP(w, r)
			return
		}
		sent, err := buffer(&r.Body)
		if err != nil {
			panic(http.ErrAbortHandler) // the client has gone
		}
		e := begin(r, sent, true)
		defer func() { // also when next drops the connection
			if e.Violation != nil {
				t.Errorf("%v", e.Violation)
			}
		}()
		reply := httptest.NewRecorder()
		next.ServeHTTP(reply, r)
		e.answer(reply.Code, reply.Header(), reply.Body.Bytes())
		maps.Copy(w.Header(), reply.Header())
		w.WriteHeader(reply.Code)
		_, _ = reply.Body.WriteTo(w)
	})
}
