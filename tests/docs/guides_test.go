package docs

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

// These tests run the guides' programs into the faults that their pages name.

const onboard = `go run ./examples/onboard juniper.json PO-1002 "Workplace Business" 12`

const onboardInShell = "mkdir -p juniper && cp juniper.json juniper/account.json && examples/shell/onboard.sh juniper PO-1002 PRL-BUSINESS 12 --yes"

var onboarded = []string{"createAccount", "createOrder"}

func TestOnboardingFinishesOnceAfterBothRepliesAreLost(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpCreateAccount, Kind: sandbox.ApplyThenDrop})
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})

	r.fails(onboard, "the account may exist")
	r.succeeds(onboard, "subscription A-S")

	assert.Equal(t, onboarded, r.writes())
}

func TestOnboardingGoesOnOnceAnAccountThatNeverArrivedIsSettled(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpCreateAccount, Kind: sandbox.Drop})

	r.fails(onboard, "the account may exist")
	r.fails(onboard, "the account may exist")
	r.settle("did-not-happen")
	r.succeeds(onboard, "subscription A-S")

	assert.Equal(t, onboarded, r.writes())
}

func TestOnboardingTakesNoOtherPurchaseForItsOwn(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")

	r.fails(strings.Replace(onboard, "Workplace Business", "Business", 1), `the products are ["Workplace Business"`)
	r.fails(strings.Replace(onboard, " 12", " 2", 1), "quantity")
	r.succeeds(onboard, "subscription A-S")
	r.fails(strings.Replace(onboard, " 12", " 13", 1), "is for something else")
	r.save("juniper.json", strings.ReplaceAll(r.read("juniper.json"), "juniperlegal", "other"))
	r.fails(onboard, "the file has changed")

	assert.Equal(t, onboarded, r.writes())
}

func TestOnboardingOrdersNothingForAnAccountThatLostItsOnlyContact(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.succeeds(onboard, "subscription A-S")
	r.save("juniper.json", strings.Replace(r.read("juniper.json"), "Juniper Legal", "Juniper Tax", 1))

	r.fails(strings.Replace(onboard, "PO-1002", "PO-1003", 1), "has no contact to sell to")

	assert.Equal(t, []string{"createAccount", "createOrder", "createAccount"}, r.writes())
}

func TestScriptAndProgramPlaceOneOrderBetweenThem(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.sandbox.SetLag(sandbox.Lag{Lists: time.Hour})
	r.succeeds(onboardInShell, "O-0")

	r.succeeds(onboard, "subscription A-S")

	assert.Equal(t, onboarded, r.writes())
}

func TestScriptBuysMoreForTheAccountThatACustomerHas(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.save("juniper.json", "\uFEFF"+strings.Replace(r.read("juniper.json"), "Juniper Legal", `Jüniper's \"Law\" \\(1) & Co`, 1))
	r.succeeds(onboardInShell, "subscription A-S")
	r.save("juniper/date-of-PO-1002", "2020-01-01") // which Zoom would refuse for a new order

	r.succeeds(strings.Replace(onboardInShell, "PO-1002 PRL-BUSINESS", "'PO 26/771' PRL-ROOMS", 1), "subscription A-S")
	r.fails(strings.Replace(onboardInShell, "PO-1002", `'PO"1'`, 1), "quotation mark")

	assert.Equal(t, []string{"createAccount", "createOrder", "createOrder"}, r.writes())
}

func TestScriptFindsAnAccountWhoseReplyWasLost(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpCreateAccount, Kind: sandbox.ApplyThenDrop})

	r.fails(onboardInShell, "outcome unknown")
	r.succeeds(onboardInShell, "subscription A-S")

	assert.Equal(t, onboarded, r.writes())
}

func TestScriptCreatesNoAccountWhenItCannotReadTheList(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpListAccounts, Kind: sandbox.ServerError, Times: -1})

	r.fails(onboardInShell, "listAccounts")

	assert.Empty(t, r.writes())
}

func TestScriptGoesOnAfterAPartialSuccessOnceTheAccountHasAContact(t *testing.T) {
	t.Parallel()
	r := newReader(t, "onboarding")
	r.succeeds(onboardInShell, "subscription A-S")
	r.save("juniper.json", strings.Replace(r.read("juniper.json"), "Juniper Legal", "Juniper Tax", 1))
	second := "mkdir -p tax && cp juniper.json tax/account.json && examples/shell/onboard.sh tax PO-1003 PRL-BUSINESS 12 --yes"

	r.fails(second, "has no contact to sell to")
	r.save("contacts.json", `{"contacts": [{"first_name": "Tax", "last_name": "Desk", "job_title": "Clerk",
		"company_email": "tax@juniperlegal.example", "business_phone": "+15035550143"}]}`)
	r.succeeds(`partnerbill commerce accounts add-contacts --body contacts.json --yes `+
		`"$(partnerbill commerce accounts list --account-name "Juniper Tax" --jq '.[0].crm_account_number')"`, "")
	r.succeeds(second, "subscription A-S")

	assert.Equal(t, []string{"createAccount", "createOrder", "createAccount", "addAccountContacts", "createOrder"}, r.writes())
}

func TestAmendmentIsPlacedOnceAndItsNumberServesNoOther(t *testing.T) {
	t.Parallel()
	r := newReader(t, "subscriptions")
	subscription := " " + strings.TrimSpace(r.run(`partnerbill commerce subscriptions list --jq '.[0].subscription_number'`)[0].output)
	r.sandbox.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})

	r.succeeds("go run ./examples/amend -po PO-1 renew"+subscription, "is completed")
	r.fails("go run ./examples/amend -po PO-1 cancel"+subscription, "check that it is the change you mean")
	r.fails("go run ./examples/amend -po PO-2 renew no-such-subscription", "this run bought nothing")

	assert.Equal(t, []string{"createOrder"}, r.writes())
}

func TestPlanIsChangedOnceAfterALostReply(t *testing.T) {
	t.Parallel()
	const upgrade = "go run ./examples/plan -key k -to business_yearly -hosts 10 upgrade sub-00006"
	r := newReader(t, "subscriptions")
	r.sandbox.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})

	r.fails(upgrade, "the plan may have changed")
	r.fails(upgrade, "the plan may have changed")
	r.settle("happened")
	r.succeeds(upgrade, "an earlier run did this")
	r.fails("go run ./examples/plan -key k cancel sub-00006", "this run changed nothing")

	assert.Equal(t, []string{"updateBasePlan"}, r.writes())
}

func TestSyncKeepsTheLastCopyWhenAListOrACustomerFails(t *testing.T) {
	t.Parallel()
	for _, failing := range []string{"status=expired", "sub-00002/plans"} {
		r := newReader(t, "reports")
		serve := r.serve
		r.serve = func(w http.ResponseWriter, request *http.Request) {
			if strings.Contains(request.URL.String(), failing) {
				http.Error(w, `{"code": 300, "message": "Unavailable."}`, http.StatusBadRequest)
				return
			}
			serve(w, request)
		}
		copies := []string{"licenses.json", "subscriptions.json"}
		for _, name := range copies {
			r.save(name, "yesterday's")
		}

		r.fails("sh sync.sh", "Unavailable.")

		for _, name := range copies {
			assert.Equal(t, "yesterday's", r.read(name), "%s, when %s fails", name, failing)
		}
	}
}

func TestJournalDirectoryMustNotDependOnWhereTheCommandRuns(t *testing.T) {
	t.Parallel()
	newReader(t, "onboarding").fails("PARTNERBILL_JOURNAL_DIR=journal partnerbill journal", "must be an absolute path")
}

// settle settles the one write in doubt.
func (r *reader) settle(outcome string) {
	r.t.Helper()
	r.succeeds(`partnerbill journal settle "$(partnerbill journal --format csv | sed -n '2s/,.*//p')" `+outcome, "Recorded")
}
