package drift

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// Zoom gives these only in Markdown, which a program writes: the label in an operation's description, and the codes in
// that of each response.
var (
	proseLabel = regexp.MustCompile(`\*\*\[Rate Limit Label\]\([^)]*\):\*\*\s*` + "`([^`]+)`")
	proseCode  = regexp.MustCompile(`\*\*Error Code:\*\*\s*` + "`([^`]+)`")
)

func (c *comparison) rateLabel(op spec.Operation, theirs vendorOperation, use Use) {
	match, ours := proseLabel.FindStringSubmatch(theirs.Description), op.Get("x-rate-label")
	if match == nil || deviates(op.Node) {
		return
	}
	// Zoom gives the limits of Phone the same labels as the others.
	if label := strings.ToLower(match[1]); label != strings.TrimPrefix(ours.Text(), "phone-") {
		c.report(Difference{Change: Changed, Kind: RateLabel, Name: use.Operation, Ours: ours.Text(), Vendor: label}.at(cmp.Or(ours, op.Node)), use)
	}
}

// errorCodes reports only new codes. Zoom's documents leave out many that its reference pages list, and file some under
// another status.
func (c *comparison) errorCodes(op spec.Operation, theirs vendorOperation, use Use) {
	ours, responses := op.Get("x-error-codes"), theirs.Responses.Map()
	for _, status := range slices.Sorted(maps.Keys(responses)) {
		response := responses[status]
		if response == nil || response.Value == nil || response.Value.Description == nil {
			continue
		}
		for _, match := range proseCode.FindAllStringSubmatch(*response.Value.Description, -1) {
			if !slices.ContainsFunc(ours.Items(), func(entry *spec.Node) bool { return entry.Get("code").Text() == match[1] }) {
				c.report(Difference{Change: New, Kind: ErrorCode, Name: match[1], Vendor: "HTTP " + status}.at(cmp.Or(ours, op.Node)), use)
			}
		}
	}
}
