package cli

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestRenewalsMatchTheSandboxPrices(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	now := sb.Now()
	day := func(days int) string { return now.AddDate(0, 0, days).Format(time.DateOnly) }
	add := func(name, currency string, days, licenses int, zoho *sandbox.ZohoOrg) {
		sb.AddCustomer(sandbox.Customer{
			Name: name, Currency: currency, Renewal: now.AddDate(0, 0, days), Zoho: zoho,
			Plans: []sandbox.Plan{{Key: "plan_base", Type: "business_yearly", Bought: licenses}},
		})
	}
	add("Soon", "USD", 5, 11, &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 1}}, Expiry: now.AddDate(0, 0, 9)})
	add("Euro", "EUR", 35, 10, &sandbox.ZohoOrg{FreeUsers: 1})
	add("Dollar", "USD", 40, 20, nil)
	add("Late", "USD", 55, 10, &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 1}}})

	// A Business licence costs 198.00 a year in Commerce, whose terms end the day before, and 240.00 in billing.
	d := environmentFor(t, sb).report(t, 0, "renewals", "--days", "45", "--zoho-orgs", orgsOf(t, sb))
	assert.Equal(t, []string{
		day(4) + "|Soon|zoom-commerce|181.50|USD|net_mrr",
		day(5) + "|Soon|zoom-billing|2640.00|null|renewal_total",
		day(9) + "|Soon|zoho-mail|null|null|null",
		day(34) + "|Euro|zoom-commerce|165.00|EUR|net_mrr",
		day(35) + "|Euro|zoom-billing|2400.00|null|renewal_total",
		day(39) + "|Dollar|zoom-commerce|330.00|USD|net_mrr",
		day(40) + "|Dollar|zoom-billing|4800.00|null|renewal_total",
	}, project(d.Renewals, "date", "customer", "source", "amount", "currency", "amount_kind"))
	assert.Equal(t, []string{"net_mrr|EUR|165.00|1", "net_mrr|USD|511.50|2"}, project(d.Totals, "amount_kind", "currency", "amount", "count"))
}

func TestRenewalsReadEveryPageAndSayWhereBillingEnds(t *testing.T) {
	t.Parallel()
	const soon, later = 120, 100
	sb := sandbox.Start(t, sandbox.Empty())
	// No day is near an end of a period, which moves if midnight passes during the test.
	for days, customers := range map[int]int{80: soon, 300: later} {
		for range customers {
			plans := []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 1}}
			sb.AddCustomer(sandbox.Customer{Name: "Acme", Renewal: sb.Now().AddDate(0, 0, days), Plans: plans})
		}
	}

	stdout, stderr := environmentFor(t, sb).without("ZOHO").run(t, 0, "renewals", "--days", "365", "--format", "csv")
	assert.Regexp(t, "^source,customer_id,customer,date,item,status,auto_renew,amount_kind,currency,amount,zoom_account_number,subscription\n", stdout)
	assert.Equal(t, soon+later, strings.Count(stdout, "\nzoom-commerce,"))
	assert.Equal(t, soon, strings.Count(stdout, "\nzoom-billing,"))
	assert.Contains(t, stderr, "Zoom billing shows only 90 days ahead")
}

func TestOneOfZoomsAPIsIsEnoughButNoneIsNot(t *testing.T) {
	t.Parallel()
	limitedTo := func(scope string) environment {
		return environmentFor(t, sandbox.Start(t, sandbox.WithScopes(scope))).without("ZOHO")
	}
	d := limitedTo("billing:master").report(t, 0, "renewals")
	assert.Equal(t, []string{"zoom-billing"}, slices.Compact(project(d.Renewals, "source")))
	assert.Contains(t, d.Notes, "Zoom Commerce is left out, as the app has no access to it.")

	d = limitedTo("zoom_commerce:read:admin").report(t, 0, "renewals")
	assert.Equal(t, []string{"zoom-commerce"}, slices.Compact(project(d.Renewals, "source")))

	limitedTo("meeting:read").run(t, 1, "renewals")
}

func TestAPIThatFailsMakesRenewalsPartial(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	sb.Inject(sandbox.Fault{Operation: commerce.OpListSubscriptions, Times: -1})
	d := environmentFor(t, sb).report(t, 3, "renewals")
	assert.Equal(t, []string{"zoom-commerce"}, project(d.Failures, "source"))
	assert.Contains(t, project(d.Renewals, "source"), "zoom-billing")
}

func TestRenewalsShowUnusedLicencesAndSkipMonthlyPlans(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	soon := sb.Now().AddDate(0, 0, 10)
	sb.AddCustomer(sandbox.Customer{Name: "Annual", Renewal: soon, Plans: []sandbox.Plan{
		{Key: "plan_base", Type: "yearly", Bought: 9, Used: 4}, {Key: "plan_zcc", Type: "zccp_yearly", Bought: 3},
	}})
	sb.AddCustomer(sandbox.Customer{Name: "Monthly", Renewal: soon, Plans: []sandbox.Plan{{Key: "plan_base", Type: "monthly", Bought: 2, Used: 2}}})
	env := environmentFor(t, sb).without("ZOHO")

	rows := project(env.report(t, 0, "renewals", "--unused").Renewals, "source", "customer", "unused", "use_unknown")
	assert.ElementsMatch(t, []string{
		"zoom-billing|Annual|5|3", "zoom-commerce|Annual|5|3", "zoom-billing|Monthly|0|0",
	}, rows)

	stdout, _ := env.run(t, 0, "renewals", "--unused", "--skip-monthly", "--format", "csv")
	assert.Regexp(t, "^source,.*,amount,unused,use_unknown,unused_products,zoom_account_number,subscription\n", stdout)
	assert.Regexp(t, "zoom-billing,[^,]*,Annual,.*,5,3,Zoom .*Pro: 5,\\d+,\n", stdout)
	assert.NotRegexp(t, "zoom-billing,[^,]*,Monthly,", stdout)
}

func TestRenewalsCanCountFromTheSandboxsDay(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	sb.Advance(60 * 24 * time.Hour)
	sb.AddCustomer(sandbox.Customer{Name: "Late", Renewal: sb.Now().AddDate(0, 0, 30), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 1}}})
	env := environmentFor(t, sb).without("ZOHO")

	d := env.report(t, 0, "renewals")
	assert.Empty(t, d.Renewals)
	assert.Regexp(t, "To count from that day, add --from", d.Notes)
	assert.Len(t, env.report(t, 0, "renewals", "--from", sb.Now().Format(time.DateOnly)).Renewals, 2)
	env.run(t, 2, "renewals", "--from", "03-04-2027")
}
