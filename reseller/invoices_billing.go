package reseller

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// masterBilling reads each sub account's list of invoices. It never reads an invoice itself, which Zoom allows 100 times a day.
type masterBilling struct {
	*collector[*line]

	period period
	cache  Cache // may be nil

	loadFailed, saveFailed sync.Once
	// longRefusals counts the refusals in a row that last longer than one account's quota, as the daily limit does.
	longRefusals atomic.Int64

	listsMu sync.Mutex
	lists   []*invoiceList
}

func yearTo(last time.Time) period { return period{addMonths(last, -12).AddDate(0, 0, 1), last} }

func oldestListed(today time.Time) time.Time { return addMonths(today, -36) }

// widened returns the most that Zoom lists around a period, so that one reply serves the other months too.
func widened(p period, today time.Time) period {
	wide := yearTo(later(today, p.to))
	if !wide.from.Before(p.from) {
		wide = yearTo(later(p.to, addMonths(p.from, 6)))
	}
	// Zoom's today may be a day ahead of ours.
	if oldest := oldestListed(today).AddDate(0, 0, 1); wide.from.Before(oldest) {
		wide.from = oldest
		if p.from.Before(oldest) {
			wide.from = p.from
		}
	}
	return wide
}

func (m *masterBilling) read(ctx context.Context) {
	var accounts int
	all := where(subAccountsOf(ctx, m.Zoom), func(a billing.SubAccountSummary) bool {
		m.known.learn(subAccountCustomer(a))
		accounts++
		return true
	})
	// The cache is read ahead of the sweep, so that what it has counts even if the sweep must stop.
	uncached := where(wanted(m.collector, all, subAccountCustomer), func(a billing.SubAccountSummary) bool { return !m.take(m.load(ctx, a)) })
	err := sweep(ctx, m.collector, zoomPace, uncached, func(ctx context.Context, a billing.SubAccountSummary) (Customer, error) {
		return subAccountCustomer(a), m.ask(ctx, a)
	})
	if err != nil {
		m.failSource(ZoomBilling, fmt.Errorf("listing the sub accounts: %w", err))
	} else if accounts == 0 {
		m.note("Zoom billing lists no sub accounts.")
	}
}

// take adds a list, and reports whether there was one.
func (m *masterBilling) take(list *invoiceList) bool {
	if list != nil {
		m.add()
		m.listsMu.Lock()
		defer m.listsMu.Unlock()
		m.lists = append(m.lists, list)
	}
	return list != nil
}

func (m *masterBilling) ask(ctx context.Context, account billing.SubAccountSummary) error {
	days := widened(m.period, dayOf(time.Now()))
	list := &invoiceList{Version: cacheVersion, From: wire.DateOf(days.from), To: wire.DateOf(days.to), customer: subAccountCustomer(account)}
	reply, err := m.Zoom.Billing.Invoices.List(ctx, account.ID, billing.ListInvoicesParams{From: list.From, To: list.To})
	switch {
	case err == nil:
		list.Reply = *reply
	case errors.Is(err, billing.ErrListInvoicesUnpaidAccount):
		if hasBasePlan(account.AccountType) { // the code has other causes too, such as a lack of permission
			return fmt.Errorf("it is a %s account, yet Zoom will not list its invoices: %w", account.AccountType, err)
		}
		list.Unpaid = true
	case errors.Is(err, api.ErrRateLimited) && ctx.Err() == nil:
		return m.refused(ctx, account, err)
	default:
		return fmt.Errorf("listing its invoices: %w", err)
	}
	list.ReadAt = time.Now().UTC()
	m.longRefusals.Store(0)
	m.save(ctx, account, list)
	m.take(list)
	return nil
}

// refused deals with a rate limit. This one is each account's own, so it does not stop the sweep as others do.
func (m *masterBilling) refused(ctx context.Context, account billing.SubAccountSummary, err error) error {
	if m.take(m.load(ctx, account)) { // another run was quicker
		return nil
	}
	at := Failure{Err: err}.RetryAt()
	if time.Until(at) > listQuota+time.Minute && m.longRefusals.Add(1) >= outage {
		return err
	}
	m.add()
	m.fail(subAccountCustomer(account), fmt.Errorf("its invoices cannot be listed yet%s: %w", whenToRerun(at), err))
	return nil
}
