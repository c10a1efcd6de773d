package reseller

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
)

// Cache keeps replies that Zoom will not give again soon. NewCache in package filestore makes one on files, and every
// [api.TokenStore] is one too. It must be safe for concurrent use.
//
// A key is made of lower-case letters, digits and dashes. A value holds what Zoom billed you, so keep it private. It carries its
// own time, and may be dropped after 200 minutes.
type Cache interface {
	// Load returns the value of key, or nil if there is none.
	Load(ctx context.Context, key string) ([]byte, error)
	// Save replaces the value of key, whole or not at all.
	Save(ctx context.Context, key string, value []byte) error
}

// cacheVersion is in each key too, so that a release never meets the values of a later one.
const cacheVersion = 1

// listQuota is how long Zoom refuses to list an account's invoices again.
var listQuota = time.Duration(billing.OpListInvoices.Quotas[0].Seconds) * time.Second

// invoiceList is a sub account's invoices for some days. Its JSON is a stored format: see docs/compatibility.md.
type invoiceList struct {
	Version int       `json:"version"`
	ReadAt  time.Time `json:"read_at"`
	From    wire.Date `json:"from"`
	To      wire.Date `json:"to"`
	// Unpaid is true if Zoom refused, as the account has no paid plan.
	Unpaid bool                `json:"unpaid,omitzero"`
	Reply  billing.InvoiceList `json:"reply"`

	customer Customer
	cached   bool
}

// cacheKey has more than the id, which two sandboxes may give to different accounts.
func cacheKey(a billing.SubAccountSummary) string {
	hash := sha256.Sum256(fmt.Appendf(nil, "%s\x00%d\x00%s", a.ID, a.AccountNumber, a.CreatedAt))
	return fmt.Sprintf("zoom-invoices-v%d-%x", cacheVersion, hash[:16])
}

// serves reports whether a list that was read earlier can stand for a period now.
func (l *invoiceList) serves(p period, now time.Time) bool {
	today, from, to := dayOf(now), dayOrZero(l.From), dayOrZero(l.To)
	if !p.from.After(today) && p.to.After(today) { // days that have not come have no invoices
		p.to = today
	}
	// A day that was not over when it was read may have had more invoices. While it lasts, the statement says so anyway.
	whole := dayOf(l.ReadAt).After(p.to) || dayOf(l.ReadAt).Equal(today)
	return now.Sub(l.ReadAt).Abs() < listQuota && whole && !from.IsZero() && !from.After(p.from) && !to.Before(p.to)
}

// load returns what the cache has for the period, or nil. A cache that fails costs a request and a note, and no result.
func (m *masterBilling) load(ctx context.Context, account billing.SubAccountSummary) *invoiceList {
	if m.cache == nil {
		return nil
	}
	list := &invoiceList{customer: subAccountCustomer(account), cached: true}
	value, err := m.cache.Load(ctx, cacheKey(account))
	if err == nil && value != nil {
		err = json.Unmarshal(value, list)
	}
	if err != nil {
		m.loadFailed.Do(func() { m.note(fmt.Sprintf("The cache could not be read, so Zoom was asked again: %v.", err)) })
		return nil
	}
	if list.Version != cacheVersion || !list.serves(m.period, time.Now()) {
		return nil
	}
	return list
}

// save goes on when ctx has ended, since the reply has used up the account's turn.
func (m *masterBilling) save(ctx context.Context, account billing.SubAccountSummary, list *invoiceList) {
	if m.cache == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
	defer cancel()
	value, err := json.Marshal(list)
	if err == nil {
		err = m.cache.Save(ctx, cacheKey(account), value)
	}
	if err != nil {
		m.saveFailed.Do(func() {
			m.note(fmt.Sprintf("Keep this statement: the cache could not be written, and Zoom will not list these invoices again for %.0f minutes: %v.",
				listQuota.Minutes(), err))
		})
	}
}
