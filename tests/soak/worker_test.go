//go:build integration && unix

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

	"github.com/redis/go-redis/v9/logging"
	"golang.org/x/sync/errgroup"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	// workerVariable makes the test binary a worker. It reads a job, and writes a report for each purchase.
	workerVariable   = "SOAK_WORKER"
	callersPerWorker = 16
	callTime         = 2 * time.Second
	// settlingTime is well over the sandbox's lag, since a busy machine adds to that.
	settlingTime = 4 * time.Second
)

// job is what a worker needs to know.
type job struct {
	URL, AccountID, ClientID, Secret string
	Backend, Place                   string // which journal, and where it is; without one, no keys are used
	OrderDate                        wire.Date
	Customers                        []customer
	Purchases                        []purchase
}

type customer struct{ SubAccount, Subscription, CRMAccount, CRMContact string }

// purchase is numbered from 0. Its number says what it buys, and for whom.
type purchase int

// Each customer makes one purchase of each kind.
const (
	keyedOrder = iota
	createOnce
	setSeats
	setHosts
	perCustomer
)

func (p purchase) kind() int   { return int(p % perCustomer) }
func (p purchase) key() string { return fmt.Sprintf("PO-%07d", p) }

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

func (j *job) usesKeys() bool { return j.Backend != "" }

func (j *job) journal() (api.Journal, error) {
	if !j.usesKeys() {
		return api.NewMemoryJournal(), nil
	}
	return backends[j.Backend].open(j.Place)
}

func (j *job) client(transport http.RoundTripper) (*zoom.Client, error) {
	journal, err := j.journal()
	if err != nil {
		return nil, err
	}
	return zoom.New(zoom.ServerToServer(j.AccountID, j.ClientID, j.Secret),
		api.WithBaseURL(j.URL+"/v2"), api.WithTokenURL(j.URL+"/oauth/token"), api.WithHTTPClient(&http.Client{Transport: transport}),
		api.WithLimiter(api.Unlimited), api.WithJournal(journal), api.WithSettlingTime(settlingTime))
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
	if j.usesKeys() && errors.Is(err, api.ErrConflict) || errors.Is(err, api.ErrRejected) || errors.Is(err, api.ErrJournal) {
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
	switch p.kind() {
	case setHosts:
		_, err := zc.Billing.Plans.SetHosts(ctx, buyer.SubAccount, zoom.HostChange{From: 1, To: 2}, key)
		return "", err
	case setSeats:
		return referenceOf(zc.Commerce.Subscriptions.SetSeats(ctx, buyer.Subscription, zoom.SeatChange{From: 1, To: 2, PONumber: p.key()}, key))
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
	if p.kind() == createOnce && j.usesKeys() {
		return referenceOf(zc.Commerce.Orders.CreateOnce(ctx, order))
	}
	receipt, err := zc.Commerce.Orders.Create(ctx, order, key)
	if err != nil {
		return "", err
	}
	return receipt.OrderReferenceID, nil
}

func referenceOf(placed *zoom.PlacedOrder, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return placed.OrderReferenceID, nil
}
