package zoho

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

func FuzzZohoErrorBody(f *testing.F) {
	for _, seed := range []string{
		`{"status": {"code": 401, "description": "No.", "moreInfo": "Why."}, "data": {"errorCode": "INVALID_OAUTHTOKEN"}}`,
		`{"status": {"code": "200"}, "data": []}`, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`, `[`, `{}`, ``,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, body string) {
		refusal, failed := EU.readRefusal(pipeline.Reply{Status: http.StatusOK, Body: body})
		assert.Equal(t, failed, len(refusal.Codes) == 1 && refusal.Codes[0] != "")

		// Whatever the data is, a failing status is found.
		if len(body) < 100 && json.Valid([]byte(body)) {
			refusal, failed = EU.readRefusal(pipeline.Reply{Status: http.StatusOK, Body: `{"data":` + body + `,"status":{"code":404}}`})
			assert.True(t, failed)
			assert.Equal(t, http.StatusNotFound, refusal.Status)
		}
	})
}
