//go:build integration

package soak

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"
	"golang.org/x/sync/errgroup"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	// workerVariable makes the test binary a worker. It reads a job, and writes a report for each purchase.
	workerVariable   = "SOAK_WORKER"
	callersPerWorker = 48
	callTime         = 2 * time.Second
	// settlingTime is well over the sandbox's lag, since a busy machine adds to that.
	settlingTime = 4 * time.Second
)

// job is what a worker needs to know.
type job struct {
	URL, AccountID, ClientID, Secret string
	Dir, Redis                       string // where the journal is; with neither, no keys are used
	OrderDate                        wire.Date
	Customers                        []customer
	Purchases                        []purchase
}

type customer struct{ SubAccount, CRMAccount, CRMContact string }

// purchase is numbered from 0. Its number says what it buys, and for whom.
type purchase int

// perCustomer is how many purchases a customer makes. The first is its only seat change, since the ledger knows a
// seat change by its customer alone. The rest are orders.
const perCustomer = 5

func (p purchase) isSeatChange() bool { return p%perCustomer == 0 }
func (p purchase) isCreateOnce() bool { return p%50 == 1 }
func (p purchase) key() string        { return fmt.Sprintf("PO-%07d", p) }

// report is what one call told its caller.
type report struct {
	Purchase  purchase
	Bought    bool   `json:",omitzero"`
	Reference string `json:",omitzero"` // of an order, unless it was settled by hand
	Failure   string `json:",omitzero"` // an error that no fault explains
}

func TestMain(m *testing.M) {
	logging.Disable()
	if _, isWorker := os.LookupEnv(workerVariable); !isWorker {
		m.Run()
	} else if err := work(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func work() error {
	var j job
	if err := json.NewDecoder(os.Stdin).Decode(&j); err != nil {
		return err
	}
	zc, err := j.client(&http.Transport{MaxIdleConnsPerHost: callersPerWorker})
	if err != nil {
		return err
	}
	var callers errgroup.Group
	callers.SetLimit(callersPerWorker)
	for _, p := range j.Purchases {
		callers.Go(func() error { return json.NewEncoder(os.Stdout).Encode(j.try(zc, p)) })
	}
	return callers.Wait()
}

func (j *job) usesKeys() bool { return j.Dir != "" || j.Redis != "" }

func (j *job) journal() api.Journal {
	switch {
	case j.Dir != "":
		return filestore.NewJournal(j.Dir)
	case j.Redis != "":
		return redisstore.NewJournal(redis.NewClient(&redis.Options{Addr: j.Redis, PoolSize: callersPerWorker}))
	}
	return api.NewMemoryJournal()
}

func (j *job) client(transport http.RoundTripper) (*zoom.Client, error) {
	return zoom.New(zoom.ServerToServer(j.AccountID, j.ClientID, j.Secret),
		api.WithBaseURL(j.URL+"/v2"), api.WithTokenURL(j.URL+"/oauth/token"), api.WithHTTPClient(&http.Client{Transport: transport}),
		api.WithLimiter(api.Unlimited), api.WithJournal(j.journal()), api.WithSettlingTime(settlingTime))
}

// try makes one call, or a few while the journal is down.
func (j *job) try(zc *zoom.Client, p purchase) report {
	reference, err := j.buy(zc, p)
	for tries := 0; errors.Is(err, api.ErrJournal) && tries < 50; tries++ {
		time.Sleep(200 * time.Millisecond)
		reference, err = j.buy(zc, p)
	}
	if err == nil || errors.Is(err, api.ErrAlreadyDone) {
		return report{Purchase: p, Bought: true, Reference: reference}
	}
	if errors.Is(err, api.ErrConflict) || errors.Is(err, api.ErrRejected) || errors.Is(err, api.ErrJournal) {
		return report{Purchase: p, Failure: err.Error()}
	}
	return report{Purchase: p}
}

func (j *job) buy(zc *zoom.Client, p purchase) (reference string, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), callTime)
	defer cancel()
	var key api.CallOption
	if j.usesKeys() {
		key = api.IdempotencyKey(p.key())
	}
	buyer := j.Customers[p/perCustomer]
	if p.isSeatChange() {
		return "", zc.Billing.Plans.UpdateBase(ctx, buyer.SubAccount, billing.BasePlanUpdate{Type: basePlan, IncreasingHosts: new(1)}, key)
	}

	order := commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: j.OrderDate, PONumber: p.key()},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: buyer.CRMAccount,
			SoldToCRMContactNumber:      buyer.CRMContact,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}
	if p.isCreateOnce() && j.usesKeys() {
		placed, err := zc.Commerce.Orders.CreateOnce(ctx, order)
		if err != nil {
			return "", err
		}
		return placed.OrderReferenceID, nil
	}
	receipt, err := zc.Commerce.Orders.Create(ctx, order, key)
	if err != nil {
		return "", err
	}
	return receipt.OrderReferenceID, nil
}
