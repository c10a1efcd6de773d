package cli

import "strings"

// inFlags turns the library's advice, which names its options, into the command's.
var inFlags = strings.NewReplacer(
	"set LicenseOptions.Commerce", "add --commerce",
	"set LicenseOptions.OwnAccount", "run 'partnerbill licenses --own-account'",
	"set RenewalOptions.From", "add --from",
	"set InvoiceOptions.Billing", "add --billing",
	"set Vendors.FindZohoOrgs or Vendors.ZohoOrgs", "give --zoho-customers or --zoho-orgs",
	"give the others in Vendors.ZohoOrgs", "give the others with --zoho-orgs",
	"give its id in Vendors.ZohoOrgs", "set ZOHO_ORG_ID or give --zoho-orgs",
	"to compare with the one asked for", "to compare with --customer",
)
