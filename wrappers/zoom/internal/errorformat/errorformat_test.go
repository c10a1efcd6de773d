package errorformat

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

func FuzzZoomErrorBody(f *testing.F) {
	for _, seed := range []string{
		`{"code": 300, "message": "No.", "errors": [{"field": "hosts", "message": "Too few."}]}`,
		`{"status": "failed", "errors": [{"error_code": "6200", "error_description": "No."}]}`,
		`{"errors": 5, "code": 124}`, `{"message": {}, "code": 124}`, `{"code": 0}`,
		`<result><code>124</code><message>No.</message></result>`, `<html>`, ``, `{"message": "a "b" c", "code": 1}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, body string) {
		Read(pipeline.Reply{Status: http.StatusOK, Body: body})

		// Whatever else a body has, and in whatever shape, its code is found.
		var members map[string]json.RawMessage
		if len(body) < 100 && json.Unmarshal([]byte(body), &members) == nil && members != nil {
			delete(members, "code")
			members["a"] = json.RawMessage("0")
			others, _ := json.Marshal(members)
			body = string(others[:len(others)-1]) + `,"code":77}`
			refusal, failed := Read(pipeline.Reply{Status: http.StatusOK, Body: body})
			assert.True(t, failed, body)
			assert.Contains(t, refusal.Codes, "77", body)
		}
	})
}
