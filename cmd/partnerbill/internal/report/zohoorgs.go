package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// listedOrg is an organisation to read. It has a domain if it is in Zoho's list of customers, which has no names.
type listedOrg struct {
	orgfile.Org

	domain string
}

func (o listedOrg) identity() identity {
	return identity{Customer{ZohoMail, strconv.FormatInt(o.ID, 10), o.Name}, o.domain}
}

// zohoOrgsOf yields the organisations that c was given or told to find, or else the token's own. An error comes last.
func zohoOrgsOf[Row any](ctx context.Context, c *collector[Row], details *detailsReader) iter.Seq2[listedOrg, error] {
	return func(yield func(listedOrg, error) bool) {
		var (
			orgs []listedOrg
			err  error
		)
		for _, org := range c.ZohoOrgs {
			orgs = append(orgs, listedOrg{Org: org})
		}
		switch {
		case c.FindZohoOrgs:
			orgs, err = withCustomers(ctx, c, orgs)
		case len(orgs) == 0:
			if orgs, err = ownOrg(ctx, c.Zoho); err == nil {
				c.note("Of Zoho, only the token's own organisation was read. For your customers, give --zoho-customers or --zoho-orgs.")
			}
		case len(orgs) == 1 && orgs[0].Name == "" && c.Only != "" && c.Only != orgs[0].identity().ID: // as from ZOHO_ORG_ID
			own, _ := details.get(ctx, orgs[0].ID)
			orgs[0].Name = own.Name
		}
		for _, org := range orgs {
			if !yield(org, nil) {
				return
			}
		}
		if err != nil {
			yield(listedOrg{}, err)
		}
	}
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
			i, orgs = len(orgs), append(orgs, listedOrg{Org: orgfile.Org{ID: id}})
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
		err = flawf("Zoho counts %d customers but lists %d: give the others with --zoho-orgs", *own.PartnerOrgCount, len(found))
	}
	return orgs, err
}

func ownOrg(ctx context.Context, zo *zoho.Client) ([]listedOrg, error) {
	org, err := zo.Organizations.Current(ctx)
	switch {
	case err == nil && org.OrgID != 0:
		return []listedOrg{{Org: orgfile.Org{ID: org.OrgID, Name: org.Name}}}, nil
	case err == nil:
		err = errors.New("the reply has no zoid")
	case isPassing(err), concernsAll(err) && !errors.Is(err, api.ErrMissingScope):
		return nil, err
	}
	return nil, fmt.Errorf("set ZOHO_ORG_ID or give --zoho-orgs, as the token's own organisation cannot be read: %w", err)
}
