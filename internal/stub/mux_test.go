package stub_test

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/wire"
)

const spec = `openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
security: [{ token: [] }]
components: { securitySchemes: { token: { type: http, scheme: bearer } } }
paths:
  /orders/{id}:
    put:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      requestBody:
        content:
          application/json:
            schema: { type: object, properties: { hosts: { type: integer, minimum: 1 }, term: { type: integer, default: 12 }, seats: { allOf: [{ properties: { rooms: { minimum: 1 } } }] } } }
  /files:
    post:
      requestBody: { content: { multipart/form-data: { schema: { type: object, required: [file] } } } }
`

// newMux returns a mux whose handlers answer with the body that they get.
func newMux(middleware func(*wire.Operation, http.Handler) http.Handler) *stub.Mux {
	mux := &stub.Mux{
		Spec:       stub.Load([]byte(spec)),
		Operations: []*wire.Operation{{ID: "putOrder", Method: "PUT", Path: "/orders/{id}"}, {Method: "POST", Path: "/files"}},
		Prefix:     "/v2",
		Middleware: middleware,
		Invalid: func(w http.ResponseWriter, _ *http.Request, err error) {
			http.Error(w, err.Error(), http.StatusBadRequest)
		},
	}
	for _, pattern := range []string{"PUT /v2/orders/{id}", "POST /v2/files"} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { _, _ = io.Copy(w, r.Body) })
	}
	return mux
}

func putOrder(t *testing.T, mux *stub.Mux, id, body string) *httptest.ResponseRecorder {
	t.Helper()
	w, r := httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodPut, "/v2/orders/"+id, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	mux.ServeHTTP(w, r)
	return w
}

func TestValidRequestReachesTheHandlerWithoutATokenOrDefaults(t *testing.T) {
	w := putOrder(t, newMux(nil), "7", `{"hosts": 2}`)
	assert.Equal(t, http.StatusOK, w.Code)
	assert.JSONEq(t, `{"hosts": 2}`, w.Body.String())
}

func TestInvalidRequestIsRefusedWithTheCause(t *testing.T) {
	for want, r := range map[string]struct{ id, body string }{
		`parameter "id"`: {"seven", `{}`},
		": seats.rooms: number must be at least 1": {"7", `{"seats": {"rooms": 0}}`},
		"hosts":     {"7", `{"hosts": 0}`},
		"too large": {"7", strings.Repeat(" ", 32<<20) + `{}`},
	} {
		w := putOrder(t, newMux(nil), r.id, r.body)
		assert.Equal(t, http.StatusBadRequest, w.Code, want)
		assert.Contains(t, w.Body.String(), want)
	}
}

func TestMiddlewareSeesEvenAnInvalidRequest(t *testing.T) {
	mux := newMux(func(op *wire.Operation, next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Operation", op.ID)
			next.ServeHTTP(w, r)
		})
	})
	w := putOrder(t, mux, "seven", `{}`)
	assert.Equal(t, http.StatusBadRequest, w.Code)
	assert.Equal(t, "putOrder", w.Header().Get("Operation"))
}

func TestUploadReachesTheHandlerUnread(t *testing.T) {
	body := io.MultiReader(strings.NewReader("the first part"), iotest.ErrReader(errors.New("the rest never comes")))
	w, r := httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/v2/files", body)
	r.Header.Set("Content-Type", "multipart/form-data; boundary=b")
	newMux(nil).ServeHTTP(w, r)
	assert.Equal(t, "the first part", w.Body.String())
}

func TestRouteOutsideTheOperationTablePanics(t *testing.T) {
	assert.PanicsWithValue(t, "the operation table has no route GET /v2/files", func() { newMux(nil).HandleFunc("GET /v2/files", http.NotFound) })
}
