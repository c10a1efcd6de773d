package cli

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestLicensesMatchWhatTheCustomersWereGiven(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	sb.AddCustomers(10)
	var want []string
	for _, c := range sb.Customers() {
		for _, p := range c.Plans {
			use := fmt.Sprintf("%d|%d", p.Used, p.Bought-p.Used)
			if p.Key == "plan_zcc" {
				use = "null|null"
			}
			want = append(want, fmt.Sprintf("%s|%s|%s|%d|%s", c.SubAccountID, c.Name, p.Type, p.Bought, use))
		}
		if c.Zoho == nil {
			continue
		}
		plans := slices.Concat(c.Zoho.Plans, c.Zoho.Addons)
		if len(plans) == 0 {
			plans = append(plans, sandbox.ZohoPlan{Name: "Mail Free", Bought: 5, Used: c.Zoho.FreeUsers})
		}
		for _, p := range plans {
			want = append(want, fmt.Sprintf("%d|%s|%s|%d|%d|%d", c.Zoho.ID, c.Name, p.Name, p.Bought, p.Used, p.Bought-p.Used))
		}
	}

	d := environmentFor(t, sb).report(t, 0, "licenses", "--zoho-orgs", orgsOf(t, sb))
	assert.ElementsMatch(t, want, project(d.Licenses, "customer_id", "customer", "plan", "bought", "used", "unused"))
	assert.True(t, d.Complete)
	seats := slices.DeleteFunc(d.Licenses, func(r record) bool { return string(r["unit"]) != `"license"` })
	assert.True(t, slices.IsSortedFunc(project(seats, "unused"), func(a, b string) int { return rank(b) - rank(a) }))
	assert.Empty(t, sb.Ledger())
}

func rank(unused string) int {
	if n, err := strconv.Atoi(unused); err == nil {
		return n
	}
	return -1
}

func TestCSVLeavesTheUnknownEmpty(t *testing.T) {
	t.Parallel()
	stdout, _ := environment{}.run(t, 0, "licenses", "--sandbox", "--format", "csv")
	assert.Regexp(t, "^source,customer_id,customer,product,plan,status,unit,bought,used,unused,pending,zoom_account_number,subscription,line\n", stdout)
	assert.Contains(t, stdout, "zoom-billing,sub-00003,Cindervale Support,Zoom Contact Center,zccp_yearly,active,license,12,,,,7000000006,,plan_zcc.plan_package_lists\n")
}

func TestFailingCustomerLosesNoOther(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	sb.Inject(sandbox.Fault{Match: "sub-00002", Code: billing.ErrGetPlansAccountNotFound, Times: -1})
	env, orgs := environmentFor(t, sb), writeFile(t, fmt.Sprintf("zoid,name\n42,Gone Ltd\n%d,Kept Ltd", sb.Customers()[0].Zoho.ID))

	stdout, stderr := env.run(t, 3, "licenses", "--zoho-orgs", orgs)
	assert.Contains(t, stdout, "Eskerfield Academy")
	assert.Contains(t, stdout, "Kept Ltd")
	assert.NotContains(t, stdout, "Brennholt")
	assert.Regexp(t, `failed: Brennholt Optik GmbH \(Zoom billing sub-00002\): .*code 2001`, stderr)

	d := env.report(t, 3, "licenses", "--zoho-orgs", orgs)
	assert.False(t, d.Complete)
	assert.Equal(t, []string{"Brennholt Optik GmbH|sub-00002", "Gone Ltd|42"}, project(d.Failures, "customer", "customer_id"))
}

func TestOneVendorIsEnoughAndOneThatFailsIsPartial(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t))
	assert.NotContains(t, project(env.without("ZOHO").report(t, 0, "licenses").Licenses, "source"), "zoho-mail")

	env["ZOOM_CLIENT_SECRET"], env["HOME"] = "hunter2", t.TempDir()
	d := env.report(t, 3, "licenses")
	assert.Equal(t, []string{"Alderwick Freight", "Alderwick Freight"}, project(d.Licenses, "customer"), "the token's own")
	assert.Equal(t, []string{"zoom-billing|null"}, project(d.Failures, "source", "customer_id"))

	stdout, stderr := env.without("ZOHO").run(t, 1, "licenses")
	assert.Empty(t, stdout)
	assert.Contains(t, stderr, "invalid_client")
	assert.NotContains(t, stderr, "hunter2")
}

func TestCommerceAloneShowsWhatIsBought(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.WithScopes("zoom_commerce:read:admin"))
	d := environmentFor(t, sb).without("ZOHO").report(t, 0, "licenses")
	assert.Contains(t, project(d.Licenses, "customer", "bought", "used"), "Eskerfield Academy|120|null")
	assert.Contains(t, d.Notes, "Zoom billing is left out, as the app has no access to it.")
}

func TestZohoUserWhoIsNoPartnerGivesTheirID(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.WithScopes("ZohoMail.organization.subscriptions.READ"))
	env := environmentFor(t, sb).without("ZOOM")
	_, stderr := env.run(t, 1, "licenses")
	require.Contains(t, stderr, "set ZOHO_ORG_ID")

	env["ZOHO_ORG_ID"] = strconv.FormatInt(sb.Customers()[3].Zoho.ID, 10)
	assert.Equal(t, []string{"null|free|null|null"}, project(env.report(t, 0, "licenses").Licenses, "customer", "status", "bought", "used"))
}

func TestReportsCanBeNarrowedToOneCustomer(t *testing.T) {
	t.Parallel()
	env := environment{}
	d := env.report(t, 0, "licenses", "--sandbox", "--customer", "alderwick freight")
	assert.Equal(t, []string{"Alderwick Freight"}, slices.Compact(project(d.Licenses, "customer")))
	assert.Subset(t, project(d.Licenses, "source"), []string{"zoom-billing", "zoho-mail"})

	d = env.report(t, 0, "renewals", "--sandbox", "--customer", "sub-00001")
	assert.Equal(t, []string{"Alderwick Freight|zoom-billing"}, project(d.Renewals, "customer", "source"))

	for name, message := range map[string]string{"Alderwick": `no customer has "Alderwick"`, " ": "--customer is empty"} {
		stdout, stderr := env.run(t, 2, "renewals", "--sandbox", "--customer", name)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, message)
	}
}

func TestZohoCustomersAreFoundWithoutASheet(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	env, columns := environmentFor(t, sb), []string{"customer_id", "customer", "plan", "bought"}
	found := env.without("ZOOM").report(t, 0, "licenses", "--zoho-customers")
	listed := env.without("ZOOM").report(t, 0, "licenses", "--zoho-orgs", orgsOf(t, sb))
	assert.Equal(t, project(listed.Licenses, columns...), project(found.Licenses, columns...))
	assert.Regexp(t, "Customers found at Zoho: 3", found.Notes)

	_, stderr := env.without("ZOHO").run(t, 2, "renewals", "--zoho-customers")
	assert.Contains(t, stderr, "it needs ZOHO_CLIENT_ID")
}

func TestAccountThatIsNoPartnerIsLedToItsOwnLicences(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t, sandbox.WithOwnAccountOnly())).without("ZOHO")
	for _, report := range []string{"licenses", "renewals"} {
		_, stderr := env.run(t, 1, report)
		assert.Contains(t, stderr, "run 'partnerbill licenses --own-account'")
	}
	assert.Equal(t, []string{"me|10|6|4"}, project(env.report(t, 0, "licenses", "--own-account").Licenses, "customer_id", "bought", "used", "unused"))

	env.run(t, 2, "licenses", "--own-account", "--commerce")
	_, stderr := environmentFor(t, sandbox.Start(t)).without("ZOOM").run(t, 2, "licenses", "--own-account")
	assert.Contains(t, stderr, "it needs ZOOM_ACCOUNT_ID")
}

func TestRowsSayWhatTheyAreAndJoinWithoutNames(t *testing.T) {
	t.Parallel()
	env, columns := environment{}, []string{"customer_id", "zoom_account_number", "subscription"}
	d := env.report(t, 0, "licenses", "--sandbox", "--customer", "sub-00001")
	assert.Contains(t, project(d.Licenses, append(columns, "line", "plan")...), "sub-00001|7000000004|null|plan_base|business_yearly")

	sb := sandbox.Start(t, sandbox.WithScopes("zoom_commerce:read:admin"))
	env = environmentFor(t, sb).without("ZOHO")
	owner := sb.Customers()[0].CRMAccountNumber + "|7000000004|A-S0000001"
	assert.Contains(t, project(env.report(t, 0, "renewals").Renewals, columns...), owner)
	d = env.report(t, 0, "licenses")
	assert.Contains(t, project(d.Licenses, columns...), owner)
	lines := slices.Sorted(slices.Values(project(d.Licenses, "subscription", "line")))
	assert.NotRegexp(t, "null", lines)
	assert.Len(t, slices.Compact(lines), len(d.Licenses))
}

func TestSweepThatWillTakeMinutesSaysSoAtItsStart(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	sb.AddCustomers(100)
	env := environmentFor(t, sb).without("ZOOM")
	_, stderr := env.run(t, 0, "licenses", "--zoho-orgs", orgsOf(t, sb))
	assert.NotContains(t, stderr, "will take")

	delete(env, "ZOHO_RATE")
	cmd := env.command(t, "licenses", "--zoho-customers")
	messages, err := cmd.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	first, err := bufio.NewReader(messages).ReadString('\n')
	require.NoError(t, err)
	assert.Regexp(t, "^note: This will take about 8 minutes", first)
	require.NoError(t, cmd.Process.Kill())
	assert.Error(t, cmd.Wait())
}
