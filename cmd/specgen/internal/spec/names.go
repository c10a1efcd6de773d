package spec

import (
	"regexp"
	"slices"
	"strings"
)

// Changing this list can rename a public identifier: make compat tells.
var initialisms = strings.Fields(`ACV AI API CMR CRC CRM CSV DID EULA GB HTTP ID IP IQ ISV JSON MRR OK PDF PO PSTN RFP SDK SIP SKU SMS
	SSO TCB TCV UK UOM URI URL US VAT VIP XLSX`)

var word = regexp.MustCompile(`[A-Z]{2,}s\b|[A-Z]+[a-z0-9]*|[a-z0-9]+`)

// The vendors write both "addon" and "add_on".
var addOn = regexp.MustCompile(`AddOn(s?$|s?[A-Z])`)

// spellings gives one Go name to a concept that has several on the wire.
var spellings = strings.NewReplacer(
	"Cancelled", "Canceled",
	"Fulfilment", "Fulfillment",
	"Tollfree", "TollFree",
	"ContactCRMNumber", "CRMContactNumber",
	"DecisionMakerCRMNumber", "DecisionMakerCRMContactNumber",
	"EndCustomerAccountNumber", "EndCustomerZoomAccountNumber",
	"InvoiceOwnerAccount", "InvoiceOwner",
	"PurchaseOrderNumber", "PONumber",
	"CreationDate", "CreatedDate",
	"CreatedOnDate", "CreatedDate",
)

// GoName returns the exported Go name for a wire name, such as CRMAccountID for crm_account_id.
func GoName(wire string) string {
	var name strings.Builder
	for _, w := range word.FindAllString(wire, -1) {
		upper := strings.ToUpper(w)
		switch singular := strings.TrimSuffix(upper, "S"); {
		case slices.Contains(initialisms, upper):
			name.WriteString(upper)
		case slices.Contains(initialisms, singular):
			name.WriteString(singular + "s")
		case w == upper:
			name.WriteString(upper[:1] + strings.ToLower(w[1:]))
		default:
			name.WriteString(upper[:1] + w[1:])
		}
	}
	return spellings.Replace(addOn.ReplaceAllString(name.String(), "Addon$1"))
}

// LocalName returns the unexported Go name for a wire name, such as crmAccountID for crm_account_id.
func LocalName(wire string) string {
	words := word.FindAllString(wire, -1)
	if len(words) > 1 {
		return strings.ToLower(words[0]) + GoName(strings.Join(words[1:], " "))
	}
	return strings.ToLower(GoName(wire))
}

// FieldName returns the Go name of a field or a parameter.
func FieldName(wire string, n *Node) string {
	if name := n.Get("x-go-name").Text(); name != "" {
		return name
	}
	return GoName(wire)
}

// NoConstant marks a value in x-enum-varnames that the spec accepts but that gets no Go name, such as a vendor's typo.
const NoConstant = "_"

// EnumNames returns the names of an enum's constants, without the type's name.
func EnumNames(schema *Node) []string {
	if names := schema.Get("x-enum-varnames"); names != nil {
		return names.Texts()
	}
	var names []string
	for _, value := range schema.Get("enum").Texts() {
		names = append(names, GoName(value))
	}
	return names
}

// SentinelName returns the Go name for an entry of an operation's x-error-codes.
func SentinelName(op Operation, code *Node) string {
	return "Err" + GoName(op.ID) + code.Get("name").Text()
}
