package doctor

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// read is an operation that changes nothing. specgen writes the table of them.
type read struct {
	op     *wire.Operation
	vendor config.Vendor
	// skip says why it is never made. If it is set, the fields below are not.
	skip string
	// needs names the parameters that it cannot be made without.
	needs   []string
	sources []source
	call    call
}

// call is the library's own method for a read, so a reply meets the decoder and the proof that it meets in a user's program.
type call func(context.Context, config.Clients, arguments, []api.CallOption) error

// arguments is a JSON object of a read's parameters by their wire names, and of its body under "requestBody".
type arguments string

// bind decodes the arguments for method. They may have members that it does not take.
func bind[In any](method func(context.Context, config.Clients, In, []api.CallOption) error) call {
	return func(ctx context.Context, c config.Clients, args arguments, opts []api.CallOption) error {
		var in In
		if err := json.Unmarshal([]byte(args), &in); err != nil {
			return fmt.Errorf("%w: %w", api.ErrInvalid, err)
		}
		return method(ctx, c, in, opts)
	}
}

// dropped keeps only the error, since it is the reply as it came that is compared.
func dropped[Value any](_ Value, err error) error { return err }

// closed ends a download as soon as the client has accepted its start.
func closed(file *api.File, err error) error {
	if err != nil {
		return err
	}
	return file.Close()
}

// basicReads are those of a run without --all, each after the one that links to it.
var basicReads = []*wire.Operation{
	billing.OpListSubAccounts, billing.OpGetPlans, billing.OpGetPlanUsage, billing.OpListRenewals,
	commerce.OpListAccounts, commerce.OpListDeals, commerce.OpListQuotes, commerce.OpListOrders, commerce.OpListSubscriptions,
	zohomail.OpGetCurrentOrganization, zohomail.OpGetSubscription, zohomail.OpListStorage,
}

// plan returns the reads from the exam's vendor. The basic ones come first, since they tell best what is wrong with a setup.
func (e *exam) plan() []read {
	var reads []read
	for _, op := range e.basic {
		reads = append(reads, everyRead[slices.IndexFunc(everyRead, func(r read) bool { return r.op == op })])
	}
	for _, r := range everyRead {
		if e.all && !slices.Contains(e.basic, r.op) {
			r.skip = cmp.Or(e.onlyBasic, r.skip)
			reads = append(reads, r)
		}
	}
	return slices.DeleteFunc(reads, func(r read) bool { return r.vendor != e.vendor.id })
}
