package operation

import (
	"io"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

const addAddon = "billing plans add-addon A-1 --body - "

func TestSecretIsInNoPromptLogErrorOrRecord(t *testing.T) {
	const secrets = `"api_token": "QZ-one", "privateKey": {"parts": ["QZ-two"]}, "next_page_token": "page-2"`
	const body = `{"type": "webinar500_monthly", "hosts": 2, ` + secrets + `}`
	answering(t, `{"plan_webinar": [{"type": "webinar500_monthly", "hosts": 2}], "bot_token": ["QZ-new"], "said": "took QZ-two", `+secrets+`}`)

	dryRun, _ := run(t, exit.Complete, body, addAddon+"--dry-run")
	_, prompt := run(t, exit.Usage, body, addAddon)
	_, log := run(t, exit.Complete, body, addAddon+"--yes --debug --key k")
	replay, _ := run(t, exit.Complete, body, addAddon+"--yes --key k")
	for _, shown := range []string{dryRun, prompt, log, replay} {
		assert.NotContains(t, shown, "QZ")
		assert.Contains(t, shown, "page-2")
	}
}

func TestHugeSecretThatAGatewayEchoesLeavesTheWriteInDoubt(t *testing.T) {
	key := strings.Repeat("QZ0QZ1QZ2", 200_000/9)
	serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(http.StatusBadGateway)
		_, _ = io.WriteString(w, `{"code": 502, "message": "cannot pass on `+key+`"}`)
	})
	_, stderr := run(t, exit.Unknown, `{"type": "webinar500_monthly", "hosts": 2, "private_key": "`+key+`"}`, addAddon+"--yes --debug")

	assert.NotContains(t, stderr, "QZ")
	assert.Contains(t, stderr, `"type":"webinar500_monthly"`)
}

func TestPromptNamesTheAccountAndTheHost(t *testing.T) {
	answering(t, "{}")
	_, prompt := run(t, exit.Usage, `{"type": "webinar500_monthly", "hosts": 2}`, addAddon)

	assert.Contains(t, prompt, "As Zoom account a, at "+strings.TrimPrefix(os.Getenv("ZOOM_BASE_URL"), "http://")+":")
}
