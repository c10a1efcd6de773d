package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// listedOrg is an organisation to read. It has a domain if it is in Zoho's list of customers, which has no names.
type listedOrg struct {
	ZohoOrg

	domain string
}

func (o listedOrg) customer() Customer {
	return Customer{Source: ZohoMail, ID: strconv.FormatInt(o.ID, 10), Name: o.Name, ZohoDomain: o.domain}
}

// zohoOrgsOf yields the organisations that c was given or told to find, or else the token's own. An error comes last.
func zohoOrgsOf[Row any](ctx context.Context, c *collector[Row], details *detailsReader) iter.Seq2[listedOrg, error] {
	var (
		orgs []listedOrg
		err  error
	)
	for _, org := range c.ZohoOrgs {
		if !slices.ContainsFunc(orgs, func(o listedOrg) bool { return o.ID == org.ID }) {
			orgs = append(orgs, listedOrg{ZohoOrg: org})
		}
	}
	switch {
	case c.FindZohoOrgs:
		orgs, err = withCustomers(ctx, c, orgs)
	case len(orgs) == 0:
		if orgs, err = ownOrg(ctx, c.Zoho); err == nil {
			c.note("Of Zoho, only the token's own organisation was read. For your customers, set Vendors.FindZohoOrgs or Vendors.ZohoOrgs.")
		}
	case len(orgs) == 1 && orgs[0].Name == "" && c.isNarrowed() && !slices.Contains(c.keys, orgs[0].customer().ID):
		own, _ := details.get(ctx, orgs[0].ID)
		orgs[0].Name = own.Name
	}
	return listOf(orgs, err)
}

// withCustomers adds the partner's customers and its own organisation to orgs. With an error, it returns those that are known.
func withCustomers[Row any](ctx context.Context, c *collector[Row], orgs []listedOrg) ([]listedOrg, error) {
	customers, err := c.Zoho.Organizations.ListCustomers(ctx, zohomail.ListCustomersParams{})
	if err != nil {
		return orgs, fmt.Errorf("finding the customers: %w", err)
	}
	include := func(id int64, name, domain string) {
		i := slices.IndexFunc(orgs, func(o listedOrg) bool { return o.ID == id })
		if i < 0 {
			i, orgs = len(orgs), append(orgs, listedOrg{ZohoOrg: ZohoOrg{ID: id}})
		}
		orgs[i].Name, orgs[i].domain = cmp.Or(orgs[i].Name, name), domain
	}
	found := map[int64]bool{}
	for _, customer := range customers {
		if customer.OrgID == 0 {
			err = flawError("one of the customers that Zoho lists has no zoid")
			continue
		}
		found[customer.OrgID] = true
		include(customer.OrgID, "", customer.DomainName)
	}
	c.note(fmt.Sprintf("Customers found at Zoho: %d. Whether Zoho cuts a long list short is unknown, so check that number.", len(found)))

	own, ownErr := c.Zoho.Organizations.Current(ctx)
	switch {
	case errors.Is(ownErr, api.ErrNotFound), errors.Is(ownErr, api.ErrInvalid): // that Zoho has this call is inferred
		c.note("Zoho did not give the token's own organisation, nor its count of your customers.")
		return orgs, err
	case ownErr != nil:
		return orgs, fmt.Errorf("the token's own organisation is missing: %w", ownErr)
	case own.OrgID == 0:
		return orgs, flawError("the token's own organisation has no zoid")
	}
	include(own.OrgID, own.Name, own.PrimaryDomainName)
	known := len(orgs)
	if !found[own.OrgID] {
		known--
	}
	if own.PartnerOrgCount != nil && known < *own.PartnerOrgCount { // the only sign of a list that is cut short
		err = flawf("Zoho counts %d customers but lists %d: give the others in Vendors.ZohoOrgs", *own.PartnerOrgCount, len(found))
	}
	return orgs, err
}

func ownOrg(ctx context.Context, zo *zoho.Client) ([]listedOrg, error) {
	org, err := zo.Organizations.Current(ctx)
	switch {
	case err == nil && org.OrgID != 0:
		return []listedOrg{{ZohoOrg: ZohoOrg{ID: org.OrgID, Name: org.Name}}}, nil
	case err == nil:
		err = flawError("the reply has no zoid")
	case transient.Is(err), concernsAll(err) && !errors.Is(err, api.ErrMissingScope):
		return nil, err
	}
	return nil, fmt.Errorf("give its id in Vendors.ZohoOrgs, as the token's own organisation cannot be read: %w", err)
}

// turnToUnlistedOrgs takes the keys that nobody has for zoids, since an organisation need be in no list. It reports whether
// there is any, and then leaves only those in c.ZohoOrgs.
func (c *collector[Row]) turnToUnlistedOrgs() bool {
	var orgs []ZohoOrg
	unmatched := c.unmatched()
	for _, key := range unmatched {
		if zoid, err := strconv.ParseInt(strings.TrimSpace(key), 10, 64); err == nil && zoid > 0 {
			orgs = append(orgs, ZohoOrg{ID: zoid})
		}
	}
	if len(orgs) == 0 || len(c.failures)+len(c.unsearched) > 0 {
		return false
	}
	if len(unmatched) == len(c.keys) { // all that was read is about others
		c.notes, c.answered = nil, false
	}
	c.ZohoOrgs, c.FindZohoOrgs = orgs, false
	return true
}
