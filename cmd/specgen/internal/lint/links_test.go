package lint_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

const (
	linkedID  = `orderId: "$response.body#/orders/0/id"`
	linksLine = "links: { order: { operationId: getOrder, parameters: { " + linkedID + " } } }"
	listRead  = "x-effect: read # a list"
	orderRead = "x-effect: read # one order"
)

func TestFaultyLinkIsRefused(t *testing.T) {
	rules{
		"to a write":        {"order: { operationId: getOrder", "order: { operationId: createOrder", "orders.yaml:17", "links.order", "leads to no read"},
		"without the id":    {linkedID, "X-Owner: me", "orders.yaml:17", "links.order", "getOrder needs orderId"},
		"a stray parameter": {linkedID, linkedID + ", id: a", "orders.yaml:17", "parameters.id", "does not take id"},
		"a misspelt field":  {"orders/0/id", "orders/0/ld", "orders.yaml:17", "parameters.orderId", "leads to no id"},
		"an object":         {"orders/0/id", "orders/0/total", "orders.yaml:17", "parameters.orderId", "leads to no id"},
		"no such path id":   {"$response.body#/orders/0/id", "$request.path.status", "orders.yaml:17", "parameters.orderId", "leads to no id"},
		"a wrong constant":  {linkedID, "orderId: 7", "orders.yaml:17", "parameters.orderId", "rejects"},
		"a needless body":   {linkedID + " }", linkedID + " }, requestBody: {}", "orders.yaml:17", "links.order", "disagree about a body"},
	}.run(t)
}

func TestReadThatNeedsAnIDGetsOneOrSaysWhyNot(t *testing.T) {
	const stranded = "no chain of links"
	rules{
		"no link":              {linksLine, "", "orders.yaml:46", "{orderId}.get", stranded},
		"from a skipped read":  {listRead, listRead + "\n      x-doctor: { skip: it is slow }", "orders.yaml:47", "{orderId}.get", stranded},
		"from a rationed read": {listRead, listRead + "\n      x-quotas: [{ calls: 1, seconds: 9 }]", "orders.yaml:47", "{orderId}.get", stranded},
		"no reason":            {orderRead, orderRead + "\n      x-doctor: { skip: slow }", "orders.yaml:51", "x-doctor.skip", "gives no reason"},
		"a bare word":          {orderRead, orderRead + "\n      x-doctor: skip", "orders.yaml:51", "x-doctor", "does not say one thing"},
		"a body for a GET":     {orderRead, orderRead + "\n      x-doctor: { body: {} }", "orders.yaml:51", "x-doctor.body", "takes no JSON body"},
	}.run(t)

	assert.NoError(t, lint.Check(t.Context(), spectest.Load(t, linksLine, "", orderRead, orderRead+"\n      x-doctor: { skip: no list gives its id }")))
}
