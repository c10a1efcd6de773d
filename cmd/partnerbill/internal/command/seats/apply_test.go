package seats_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/seats"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

func sheetOf(t *testing.T, lines ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sheet.csv")
	require.NoError(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600))
	return path
}

type reported struct {
	Customer, Product, Outcome, Order string
	From, To, Bought                  int
	Price                             json.Number
	Earlier                           bool
}

// jsonOf requires standard output to be one report.
func jsonOf(t *testing.T, status exit.Status, args ...string) []reported {
	t.Helper()
	stdout, _ := commandtest.Run(t, []*cobra.Command{seats.NewCommand()}, status, "", append(append([]string{"seats"}, args...), "--format", "json")...)
	var report struct{ Changes, Licenses []reported }
	require.NoError(t, json.Unmarshal([]byte(stdout), &report), stdout)
	return append(report.Changes, report.Licenses...)
}

func TestSheetIsPreviewedAppliedAndReported(t *testing.T) {
	d := newDesk(t)
	sheet := sheetOf(t, "Subscription;Customer ID;From;To", "A-S0000001;;6;9,0", ";sub-00001;6;2", ";nobody;1;")
	out := d.run(exit.Complete, "apply "+sheet+" --dry-run --yes")
	for _, want := range []string{"ready, below use", "Total for 1 change: 432.00 USD now, and 36.00 USD a month.", "Without a price: 1", "dry run"} {
		assert.Contains(t, out, want)
	}
	assert.Contains(t, d.run(exit.Usage, "apply "+sheet+" --yes"), "--key")
	assert.Contains(t, d.run(exit.Usage, "apply "+sheet+" --key k"), "no terminal")
	assert.Contains(t, d.run(exit.Usage, "apply "+sheet+" --key k --yes -o "+sheet), "would replace")
	assert.Contains(t, d.run(exit.Failed, "apply "+sheet+" --key k --yes --max-price 431"), "2 refused")
	require.Empty(t, d.Ledger())

	rows := jsonOf(t, exit.Partial, "apply", sheet, "--key", "k", "--yes")
	require.Len(t, d.Ledger(), 1)
	assert.Equal(t, reported{"Harbor\x1b[2J Dental", "Workplace Pro", "made", d.Ledger()[0].Reference, 6, 9, 0, "432.00", false}, rows[0])
	assert.Equal(t, "refused", rows[1].Outcome)

	sheet = sheetOf(t, "customer,product,bought,to", "sub-00001,Zoom Workplace Pro,6,4")
	d.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ServerError})
	d.interruptWrite.Store(true)
	assert.Regexp(t, `(?s)the ID to settle is \S{17}.*journal settle`, d.run(exit.Unknown, "apply "+sheet+" --key k --yes"))
}

func TestSheetWithFaultsNamesEachRowAndSendsNothing(t *testing.T) {
	d := newDesk(t)
	out := d.run(exit.Usage, "apply --key k --yes "+sheetOf(t, "source,customer,from,to",
		"zoom-billing,sub-00001,6,5", "zoom-billing,sub-00001,6,4", ",x,6,+2", ",x,6,1.000", ",x,,3", ",x,6,0", "zoho-mail,x,6,5", ",x,6,5", ",x,6,6"))
	for _, want := range []string{"3: .*as line 2", "4: .*a total", "5: .*thousands", "6: .*no from", "7: .*at least 1", "8: Zoho", "9: no customer"} {
		assert.Regexp(t, "line "+want, out)
	}
	assert.NotContains(t, out, "line 10")
	assert.Contains(t, d.run(exit.Usage, "apply --dry-run "+sheetOf(t, "customer,bought,used", "x,6,5")), "the column to")
	assert.Contains(t, d.run(exit.Usage, "apply --dry-run "+sheetOf(t, "customer,bought,to", "x,6,")), "no row has")
	assert.Empty(t, d.Ledger())
}

func TestSingleChangeFindsACustomerByNameAndReportsInJSON(t *testing.T) {
	d := newDesk(t)
	plans := []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}
	for _, name := range []string{"Quay", "Twin Oaks", "twin oaks"} {
		d.AddCustomer(sandbox.Customer{Name: name, Plans: plans})
	}
	for _, form := range []string{"account", "subscription"} {
		assert.Equal(t, []reported{{Customer: "Quay", Product: jsonOf(t, exit.Complete, form, "quay")[0].Product, Bought: 6}}, jsonOf(t, exit.Complete, form, "Quay"))
		assert.Equal(t, "ready", jsonOf(t, exit.Complete, form, "quay", "--from", "6", "--to", "7", "--dry-run")[0].Outcome)
		assert.Equal(t, "refused", jsonOf(t, exit.Failed, form, "quay", "--from", "5", "--to", "7", "--yes")[0].Outcome)
		for _, earlier := range []bool{false, true} {
			made := jsonOf(t, exit.Complete, form, "quay", "--from", "6", "--to", "7", "--yes", "--key", form)[0]
			assert.Equal(t, "made", made.Outcome)
			assert.Equal(t, earlier, made.Earlier)
			assert.Equal(t, form == "subscription", made.Order != "")
		}
		for _, name := range []string{"Twin Oaks", "No Such"} {
			commandtest.Run(t, []*cobra.Command{seats.NewCommand()}, exit.Usage, "", "seats", form, name, "--from", "6", "--to", "7", "--yes")
		}
		d.run(exit.Failed, form+" gone-1 --from 6 --to 7 --yes")
	}
	assert.Len(t, d.Ledger(), 2)
}

func TestDryRunWithAWrongSecretFailsAndSaysSoOnce(t *testing.T) {
	d := newDesk(t)
	t.Setenv("ZOOM_CLIENT_SECRET", "wrong")
	out := d.run(exit.Failed, "apply --dry-run "+sheetOf(t, "customer,from,to", "a,6,5", "b,6,5", "c,6,5"))
	assert.Contains(t, out, "line 2 (a) and 2 more")
	assert.Equal(t, 1, strings.Count(out, "invalid_client"), out)
}

func TestNoRowOrProductOfASheetIsPassedOver(t *testing.T) {
	d := newDesk(t)
	sorted := sheetOf(t, "A-S0000001,,6,7", "subscription,customer,from,to", ",sub-00001,6,5")
	assert.Regexp(t, "line 1: .*above the header", d.run(exit.Usage, "apply --key k --yes "+sorted))
	for _, heading := range []string{"Product name", "Add-on"} {
		assert.Contains(t, d.run(exit.Usage, "apply --key k --yes "+sheetOf(t, "customer_id,"+heading+",from,to", "sub-00001,Fax,6,5")), "no column product", heading)
	}
	assert.Empty(t, d.Ledger())
}

func TestDryRunWithOnlyStaleRowsFails(t *testing.T) {
	assert.Contains(t, newDesk(t).run(exit.Failed, "apply --dry-run "+sheetOf(t, "customer,from,to", "sub-00001,7,5")), "no row passed")
}
