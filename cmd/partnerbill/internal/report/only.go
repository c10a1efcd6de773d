package report

import (
	"context"
	"iter"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
)

const notCompared = "These have no name to compare with --customer"

// identity is all that tells who an item of a list belongs to.
type identity struct {
	Customer

	// alias is the account number that Zoom's billing and Commerce share, or a domain at Zoho.
	alias string
}

// Key returns a name or an id in a form in which letter case, spacing and the width of characters do not count.
func Key(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(text)), " "))
}

// wants reports whether the report is to include who.
func (c *collector[Row]) wants(who identity) bool {
	switch {
	case c.Only == "":
		return true
	case c.Only == who.ID, strings.EqualFold(c.Only, who.alias):
		c.matchedID.Store(true)
		return true
	case strings.EqualFold(Key(c.Only), Key(who.Name)):
		c.matchedName.Store(true)
		return true
	case who.ID == "":
		c.fail(who.Customer, flawError("a record has no customer id, so it may be the one asked for"))
	case who.Name == "":
		c.remark(who.Customer, notCompared)
	}
	return false
}

func (c *collector[Row]) hasMatched() bool {
	return c.Only == "" || c.matchedID.Load() || c.matchedName.Load()
}

// where yields the items of list that keep is true of, and its error.
func where[Item any](list iter.Seq2[Item, error], keep func(Item) bool) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		for item, err := range list {
			if (err != nil || keep(item)) && !yield(item, err) {
				return
			}
		}
	}
}

// wanted yields the items of list that belong to the customers whom c wants.
func wanted[Row, Item any](c *collector[Row], list iter.Seq2[Item, error], identify func(Item) identity) iter.Seq2[Item, error] {
	return where(list, func(item Item) bool { return c.wants(identify(item)) })
}

// settleOnly ends the search for the one customer, once every source has been read.
func (c *collector[Row]) settleOnly(ctx context.Context, fromZoho func(context.Context, *collector[Row])) {
	zoid, err := strconv.ParseInt(c.Only, 10, 64)
	if !c.hasMatched() && len(c.report.Failures) == 0 && c.Zoho != nil && err == nil && zoid > 0 { // it need be in no list
		c.report, c.ZohoOrgs, c.FindZohoOrgs = Report[Row]{}, []orgfile.Org{{ID: zoid}}, false
		fromZoho(ctx, c)
	}
	if c.matchedID.Load() {
		delete(c.remarks, notCompared)
	}
	c.report.NoSuchCustomer = !c.hasMatched() && len(c.report.Failures) == 0
}
