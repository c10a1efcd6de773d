package pipeline

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/proof"
)

// statusFields are where a vendor, or a gateway before it, repeats an HTTP status in the body.
var statusFields = []string{"status", "status.code", "status_code", "statusCode", "http_status", "error.code", "error.status", "errors.status"}

// acceptances are the statuses with which Zoom's receipts say that a write was taken.
var acceptances = []string{"submitted", "completed", "success"}

// contradictsItself reports whether the refusal of a write also says that the write may have been carried out: it claims a
// success or a failure of the server, or has what only a success holds. Such a reply is no evidence either way.
func (c *call) contradictsItself(reply Reply, refusal Refusal) bool {
	if refusal.Status >= http.StatusInternalServerError && (len(refusal.Codes) == 0 || c.op.ErrorCode(refusal.Codes[0]) == nil) {
		return true
	}
	failedInHTTP, body := reply.Status >= http.StatusBadRequest, strings.TrimSpace(strings.TrimPrefix(reply.Body, "\uFEFF"))
	for _, field := range statusFields {
		for _, value := range valuesAt(body, field) {
			if status, _ := strconv.Atoi(value); status/100 == 5 || status/100 == 2 && failedInHTTP {
				return true
			}
		}
	}
	isGiven := func(field string) bool { return decode.Scalar(proof.Field(body, field)) != "" }
	claimsSuccess := proof.Field(body, "success") == "true" || slices.Contains(acceptances, strings.ToLower(decode.Scalar(proof.Field(body, "status"))))
	return failedInHTTP && (claimsSuccess || slices.ContainsFunc(c.proofFields(), isGiven))
}
