package zoho

import (
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

// Region is the data centre that holds a Zoho account. A token works only in the region that issued it.
//
// Zoho documents [Subscriptions.Get] for the US only; its host in the other regions is inferred.
type Region string

// The regions.
const (
	US Region = "US" // zoho.com
	EU Region = "EU" // zoho.eu
	IN Region = "IN" // zoho.in
	AU Region = "AU" // zoho.com.au
	JP Region = "JP" // zoho.jp
	CN Region = "CN" // zoho.com.cn
	SA Region = "SA" // zoho.sa
	CA Region = "CA" // zohocloud.ca
	AE Region = "AE" // zoho.ae, which is seen in use and is not on Zoho's list
	UK Region = "UK" // zoho.uk, which Zoho documents for tokens only
)

var domains = map[Region]string{
	US: "zoho.com", EU: "zoho.eu", IN: "zoho.in", AU: "zoho.com.au",
	JP: "zoho.jp", CN: "zoho.com.cn", SA: "zoho.sa", AE: "zoho.ae", UK: "zoho.uk",
	CA: "zohocloud.ca", // never zoho.ca
}

// Regions returns every region, the default one first.
func Regions() []Region { return []Region{US, EU, IN, AU, JP, CN, SA, CA, AE, UK} }

// ConsoleURL returns the API console in which an account of the region makes its client. Only China has one of its own.
func (r Region) ConsoleURL() string {
	if strings.EqualFold(string(r), string(CN)) {
		return "https://api-console.zoho.com.cn"
	}
	return "https://api-console.zoho.com"
}

// ParseRegion reads a region's two letters, in either case.
func ParseRegion(text string) (Region, error) {
	region := Region(strings.ToUpper(strings.TrimSpace(text)))
	if domains[region] == "" {
		return "", invalid.Setting(fmt.Errorf("the region %.20q is none of %v", text, Regions()))
	}
	return region, nil
}
