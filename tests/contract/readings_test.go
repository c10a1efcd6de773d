package contract_test

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// job is something that a user does, on a sandbox without customers.
type job struct {
	name string
	run  func(*testing.T, world) outcome
}

// outcome is how a job ended. The zero value is right.
type outcome struct {
	wrong   string // how its result differs from what was asked for
	unasked string // what has changed at the vendor, and was not asked for
	said    string // its error, notes and warnings
}

// exception is what some jobs do under a reading, in place of being right.
type exception struct {
	reading sandbox.Reading
	jobs    string // a pattern of their names
	says    string // the words that name the cause
	blind   string // why no client could have told in time: only then may something unasked happen, or nothing be said
}

// The blind ones are in docs/guesses.md too.
var exceptions = []exception{
	{reading: sandbox.QuantityAdds, jobs: "^seats/commerce", says: "seems to read a quantity as a number to add"},
	{
		reading: sandbox.QuantityAdds, jobs: "^journey/an amendment",
		blind: "Orders.Create sends the caller's own order, and cannot know which total is meant",
	},
	{
		reading: sandbox.AddonHostsAdd, jobs: "^seats/add-on/(fewer|more$)", says: "may have added that many in place of setting the total",
		blind: "master billing has no preview, so only the plan shows it, afterwards",
	},
	{reading: sandbox.HostCutWaits, jobs: "^seats/(base plan|add-on)/fewer", says: "may apply a cut only at the next invoice, on 2026-"},
	{reading: sandbox.CutRefusedInPreview, jobs: "^seats/commerce now/fewer", says: "can be reduced only at the end of the term"},
	{reading: sandbox.CutFailsOrder, jobs: "^seats/commerce now/fewer", says: "can be reduced only at the end of the term"},
	{reading: sandbox.PreviewUnsigned, jobs: "^seats/commerce.*/fewer$", says: "show a credit without its sign"},
	{reading: sandbox.PreviewLeavesDraft, jobs: "^journey/CreateOnce.*after a preview", says: "is a draft, which a preview may leave"},
	{reading: sandbox.OrderListIgnoresPO, jobs: "^journey/CreateOnce.*without a number", says: "may ignore the filter"},
	{reading: sandbox.RenewalsLackToken, jobs: "^report/renewals", says: "the list is not whole: it ended after 2 of 4 records"},
	{reading: sandbox.RenewalTotalInCents, jobs: "^report/renewals", says: "may be in cents"},
	{reading: sandbox.AccountNumbersDiffer, jobs: "^report/licences", says: "the same name and another account number"},
	{reading: sandbox.AccountNumbersDiffer, jobs: "^report/renewals", says: "only from a sub account with the same account number"},
	{reading: sandbox.ZohoAssignedIsBought, jobs: "^report/(licences|renewals)", says: "Zoho may be repeating the number bought"},
	{reading: sandbox.DiscountIsFraction, jobs: "^journey/a discount", says: "exceed its price"},
	{
		reading: sandbox.UpdateTurnsOnRenewal, jobs: "^journey/a new contact",
		blind: "the caller's own order leaves the setting out, and a preview does not show it",
	},
	{
		reading: sandbox.BaseCancelEndsAtOnce, jobs: "^journey/a cancellation",
		blind: "a cancellation has no preview, and its reply no body",
	},
	{reading: sandbox.PlansAlwaysRenew, jobs: "^journey/a plan that is to lapse", blind: "every reply says that it will not renew, until it has"},
}

// A new reading joins by itself: every job must be right under it until it has an exception.
func TestEveryJobIsRightOrLoudUnderEveryReading(t *testing.T) {
	t.Parallel()
	jobs := slices.Concat(journeyJobs(), seatJobs(), reportJobs())
	for _, reading := range append([]sandbox.Reading{""}, sandbox.AllReadings()...) {
		for _, j := range jobs {
			t.Run(cmp.Or(string(reading), "ours")+"/"+j.name, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) { judge(t, reading, j.name, j.run(t, simulatedWorld(t, reading))) })
			})
		}
	}
}

func TestManualNamesEveryReading(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/guesses.md")
	require.NoError(t, err)
	for _, reading := range sandbox.AllReadings() {
		assert.Contains(t, string(page), "`"+string(reading)+"`")
	}
}

func judge(t *testing.T, reading sandbox.Reading, name string, got outcome) {
	t.Helper()
	isMine := func(e exception) bool { return e.reading == reading && regexp.MustCompile(e.jobs).MatchString(name) }
	i := slices.IndexFunc(exceptions, isMine)
	if i < 0 {
		assert.Empty(t, got.wrong+got.unasked, "it said: %s", got.said)
		for _, e := range exceptions {
			if reading == "" && e.says != "" {
				assert.NotContains(t, got.said, e.says, "what is said on every run warns of nothing")
			}
		}
		return
	}
	e := exceptions[i]
	assert.NotEmpty(t, got.wrong+got.unasked, "it is right, and needs no exception")
	assert.Contains(t, got.said, e.says, got.wrong)
	assert.Equal(t, e.blind != "", got.unasked != "", "unasked: %q; blind: %q", got.unasked, e.blind)
}

// simulatedWorld is for a synctest bubble, whose clock it sets. The reading may be "", for none.
func simulatedWorld(t *testing.T, reading sandbox.Reading) world {
	t.Helper()
	time.Sleep(time.Until(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)))
	opts := []sandbox.Option{sandbox.Empty()}
	if reading != "" {
		opts = append(opts, sandbox.WithReadings(reading))
	}
	sb := sandbox.New(opts...)
	t.Cleanup(sb.Close)
	w := connect(t, sb, api.WithJournal(api.NewMemoryJournal()))
	w.Quick = true
	return w
}

// differs is "" if got and want print alike.
func differs[T any](what string, got, want T) string {
	if fmt.Sprint(got) == fmt.Sprint(want) {
		return ""
	}
	return fmt.Sprintf("%s: %v, and not %v. ", what, got, want)
}

func ended(err error) outcome {
	if err == nil {
		return outcome{}
	}
	return outcome{wrong: "It failed. ", said: err.Error()}
}
