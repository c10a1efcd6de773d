package commercefake

import (
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/wire"
)

// campaign promotes one product group, through every calendar year.
type campaign struct {
	number             int64
	name, productGroup string
}

var campaigns = []campaign{
	{7001, "Workplace for growing teams", "Zoom Workplace"},
	{7002, "Move to Phone", "Zoom Phone"},
}

// campaignName returns the name of the campaign with this number, and "" for an empty number.
func campaignName(number string) (string, error) {
	if number == "" {
		return "", nil
	}
	for _, c := range campaigns {
		if strconv.FormatInt(c.number, 10) == number {
			return c.name, nil
		}
	}
	return "", reject("No campaign has the number %q.", number)
}

// ListCampaigns returns the campaigns for some product groups. They reach every contact of every customer, and no one else.
func (f *Fake) ListCampaigns(_ context.Context, r server.ListCampaignsRequestObject) (server.ListCampaignsResponseObject, error) {
	p := r.Params
	customer, err := f.customer(p.EndCustomerCRMAccountNumber)
	if err == nil {
		_, err = customer.contact(p.CampaignMemberCRMContactNumber)
	}
	_, subResellerErr := f.subReseller(p.SubResellerCRMAccountNumber)
	reached, year := err == nil && subResellerErr == nil, f.now().Year()

	var list server.ListCampaigns200JSONResponse
	for _, c := range campaigns {
		if reached && slices.Contains(p.ProductGroups, c.productGroup) {
			list.Campaigns = append(list.Campaigns, commerce.Campaign{
				CampaignNumber:      c.number,
				CampaignName:        c.name,
				CampaignDescription: "This year's campaign for " + c.productGroup + ".",
				CampaignStartDate:   wire.NewDate(year, time.January, 1),
				CampaignEndDate:     wire.NewDate(year, time.December, 31),
			})
		}
	}
	return list, nil
}
