package reseller

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/damage"
)

// outcome is what the suite needs of either report.
type outcome struct {
	lines, notes []string
	complete     bool
}

func licensesOutcome(t *testing.T, s script) outcome {
	r := s.licenses(t)
	return outcome{licenseLines(r.Rows), r.Notes, len(r.Failures) == 0}
}

func foundLicensesOutcome(t *testing.T, s script) outcome {
	r := s.licenses(t, findOrgs)
	return outcome{licenseLines(r.Rows), r.Notes, len(r.Failures) == 0}
}

func renewalsOutcome(t *testing.T, s script) outcome {
	r := s.renewals(t, RenewalOptions{})
	return outcome{renewalLines(r.Rows), r.Notes, len(r.Failures) == 0}
}

// untraceable matches the cases, by URL and name, that leave a reply which the vendor could have sent in truth.
// The manual lists them under "What no report can tell".
var untraceable = regexp.MustCompile(`^(` + strings.Join([]string{
	`/(accounts\\\?|trials\\\?|renewals|subscriptions\S*status=active): in its place \{\}`, // an empty list
	`/subscriptions\S*status=active: (drop|null) next_page_token`,                          // Zoom gives no total
	`/a/plans\$: ((drop|null) plan_phone|plan_phone: drop plan_calling)`,                   // only the plans show Phone
}, "|") + `)$`)

func TestDamagedReplyLeavesAReportRightOrNotComplete(t *testing.T) {
	for name, c := range map[string]struct {
		script script
		run    func(*testing.T, script) outcome
		want   []string
	}{
		"licenses from billing": {billingScript, licensesOutcome, []string{
			"a|Acme|business_yearly|active|license|10|7",
			"a|Acme|webinar1000_yearly|active|license|2|1",
			"a|Acme|phone_calling_usca_monthly_unlimited|active|license|4|4",
			"b|Bolt|monthly||license|3|3",
			"a|Acme|cmr_monthly_commitment_40|active|GB|40|13",
		}},
		"licenses from Commerce": {commerceScript, licensesOutcome, []string{"C-1|Acme|P-1|active|license|10|", "C-2|Bolt|P-2|active|license|3|"}},
		"licenses from Zoho": {zohoScript, licensesOutcome, []string{
			"2|Bolt|Mail Free|free|license|5|2",
			"1|Acme|Mail Lite|active|license|20|18",
			"1|Acme|Mail Premium|active|license|4|4",
			"1|Acme|10 gb|active|storage_pack|500|1",
		}},
		"licenses of Zoho's customers": {
			script{partnerScript[0], partnerScript[1], ok(`/organization/./subscriptionInfo`, mailLite)}, foundLicensesOutcome,
			[]string{"2||Mail Lite|active|license||", "9|Own|Mail Lite|active|license||", "1|acme.example|Mail Lite|active|license||"},
		},
		"renewals from billing": {billingRenewalScript, renewalsOutcome, []string{
			"a|Acme|2027-03-10|Business, Phone||true||renewal_total 2400.50", "b|Bolt|2027-03-20|Pro||false||renewal_total 45",
		}},
		"renewals from Commerce": {commerceScript[:3], renewalsOutcome, []string{
			"C-1|Acme|2027-03-09|S-1|active|true|USD|net_mrr 165.25", "C-2|Bolt|2027-03-19|S-2|active|false|EUR|net_mrr 45",
		}},
		"trials": {
			script{trialScript[0], ok(`/trials/`, `{"trial_id": "T-1", "trial_lines": [{"offer_name": "Phone", "end_date": "2027-03-10"}]}`), commerceScript[2]},
			renewalsOutcome, []string{"C-3|Cork|2027-03-10|Phone|trial|||"},
		},
		"renewals from Zoho": {zohoScript[:2], renewalsOutcome, []string{"1|Acme|2027-03-10|Mail Lite, Mail Premium|active|||"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			truth := c.run(t, c.script)
			require.True(t, truth.complete)
			assert.Equal(t, c.want, truth.lines)
			cases := 0
			for i, good := range c.script {
				if good.status != http.StatusOK {
					continue
				}
				for _, damaged := range damage.Throughout([]byte(good.body)) {
					name, s := fmt.Sprint(good.url, ": ", damaged.Name), slices.Clone(c.script)
					s[i].body = string(damaged.Body)
					cases++
					switch got := c.run(t, s); {
					case damaged.Kind == damage.Harmless:
						assert.Equal(t, truth, got, name)
					case got.complete && !untraceable.MatchString(name) && !got.agreesWith(truth):
						t.Errorf("%s: the report says that it is complete, with\n%s", name, strings.Join(got.lines, "\n"))
					}
				}
			}
			t.Logf("%d cases", cases)
		})
	}
}

// agreesWith reports whether o has each row of the truth, with every cell right or unknown. It may have another row only
// if that is in no total, or if it says that it does not know whether that is in force.
func (o outcome) agreesWith(truth outcome) bool {
	rest := slices.Clone(o.lines)
	for _, want := range truth.lines {
		i := slices.Index(rest, want)
		if i < 0 {
			i = slices.IndexFunc(rest, func(got string) bool {
				return !slices.Contains(truth.lines, got) && slices.EqualFunc(strings.Split(got, "|"), strings.Split(want, "|"), isRightOrUnknown)
			})
		}
		if i < 0 {
			return false
		}
		rest = slices.Delete(rest, i, i+1)
	}
	const status = 3
	rest = slices.DeleteFunc(rest, func(line string) bool { return strings.Contains(line, "|"+string(UnitCallingPlan)+"|") })
	saysSo := slices.ContainsFunc(o.notes, func(note string) bool { return strings.Contains(note, "status the vendor does not give") })
	return !slices.ContainsFunc(rest, func(line string) bool { return !saysSo || strings.Split(line, "|")[status] != "" })
}

func isRightOrUnknown(got, want string) bool {
	return got == want || got == "" || got == "?" || strings.Contains(got, ", ") && slices.EqualFunc(strings.Split(got, ", "), strings.Split(want, ", "), isRightOrUnknown)
}
