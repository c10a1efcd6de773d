package reseller

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestSweepOfZohoKnowsAtItsStartHowLongItWillTake(t *testing.T) {
	const orgs = 300
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		sb.AddCustomers(orgs)
		v, _ := zohoOrgs(t, sb)
		var first, last Progress
		start := time.Now()
		r := licensesOf(t, v, LicenseOptions{Progress: func(p Progress) {
			if last = p; first.Left == 0 {
				first = p
			}
		}})
		require.NoError(t, r.err)
		assert.Equal(t, []int{0, orgs}, []int{first.Done, first.Found})
		assert.Equal(t, Progress{Done: orgs, Found: orgs}, last)
		t.Log("it took", time.Since(start))
		assert.InEpsilon(t, first.Left, time.Since(start), 0.02)
	}, distantVendor...)
}
