package billingfake

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	defaultPageSize = 30
	// connectorNetwork begins the address of each of the master account's Meeting Connectors.
	connectorNetwork = "192.0.2."
)

var errBadPageToken = fake.RefuseStatus(http.StatusBadRequest, "The next page token is invalid or expired.")

// CreateSubAccount adds a free sub account. The sandbox issues no transfer codes, so it knows none.
func (f *Fake) CreateSubAccount(
	_ context.Context, req server.CreateSubAccountRequestObject,
) (server.CreateSubAccountResponseObject, error) {
	body := req.Body
	switch {
	case body.TransferCode != "":
		return nil, fake.Refuse(billing.ErrCreateSubAccountBadTransferCode, "")
	case hasMarkup(body.AccountName, body.FirstName, body.LastName) || !strings.Contains(body.Email, "@"):
		return nil, fake.Refuse(billing.ErrCreateSubAccountBadText, "")
	case hasRun(body.Password):
		return nil, fake.Refuse(billing.ErrCreateSubAccountWeakPassword, "")
	case f.byEmail[strings.ToLower(body.Email)] != nil:
		return nil, fake.Refuse(billing.ErrCreateSubAccountEmailTaken, "")
	}
	a := &account{
		id:          fmt.Sprintf("sub-new-%05d", f.serials+1),
		number:      createdNumbers + int64(f.serials+1),
		name:        cmp.Or(body.AccountName, body.FirstName+" "+body.LastName),
		email:       body.Email,
		currency:    f.master.currency,
		subReseller: body.SubResellerID,
		created:     f.env.Now().Truncate(time.Second),
		options:     defaultOptions(),
		contact:     billing.Contact{FirstName: body.FirstName, LastName: body.LastName, Email: body.Email},
	}
	overlay(&a.options, body.Options)
	f.enrol(a)
	f.env.Lag.Add(a.id, f.env.Now())
	f.env.Record(a.id, "")
	return server.CreateSubAccount201JSONResponse{ID: a.id, OwnerID: a.ownerID(), OwnerEmail: a.email, CreatedAt: wire.TimeOf(a.created)}, nil
}

// ListSubAccounts returns one page of sub accounts, the oldest first.
func (f *Fake) ListSubAccounts(_ context.Context, req server.ListSubAccountsRequestObject) (server.ListSubAccountsResponseObject, error) {
	now, params := f.env.Now(), req.Params
	last, ok := fake.ParseCursor(params.NextPageToken, now)
	if !ok {
		return nil, errBadPageToken
	}
	size := cmp.Or(max(params.PageSize, 0), defaultPageSize)
	accounts := fake.Listed(f.env, f.matching(params), func(a *account) string { return a.id })
	pages := (len(accounts) + size - 1) / size
	start := fake.Skip(accounts, (*account).rank, last)
	if number := params.PageNumber; params.NextPageToken == "" && number > 1 { //nolint:staticcheck // Zoom still serves it
		start = min(min(number-1, pages)*size, len(accounts))
	}
	end := min(start+size, len(accounts))

	page := billing.SubAccountPage{Accounts: []billing.SubAccountSummary{}, PageSize: size, PageCount: pages, TotalRecords: len(accounts)}
	page.PageNumber = start/size + 1 //nolint:staticcheck // Zoom still sends it
	for _, a := range accounts[start:end] {
		page.Accounts = append(page.Accounts, f.summary(a))
	}
	if end < len(accounts) {
		page.NextPageToken = fake.Cursor(accounts[end-1].rank(), now)
	}
	return server.ListSubAccounts200JSONResponse(page), nil
}

// GetSubAccount returns an account with its options.
func (f *Fake) GetSubAccount(_ context.Context, req server.GetSubAccountRequestObject) (server.GetSubAccountResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrGetSubAccountNotFound)
	if err != nil {
		return nil, err
	}
	details := convert[billing.SubAccount](f.summary(a))
	details.OwnerID, details.Options = a.ownerID(), a.options
	return server.GetSubAccount200JSONResponse(details), nil
}

// DisassociateSubAccount releases a free sub account.
func (f *Fake) DisassociateSubAccount(
	_ context.Context, req server.DisassociateSubAccountRequestObject,
) (server.DisassociateSubAccountResponseObject, error) {
	a, err := f.subAccount(req.AccountID, billing.ErrDisassociateSubAccountNotFound)
	if err != nil {
		return nil, err
	}
	if a.paid() {
		return nil, fake.Refuse(billing.ErrDisassociateSubAccountPaidAccount, "")
	}
	f.accounts = without(f.accounts, a)
	delete(f.byID, a.id)
	f.env.Record(a.id, "")
	return server.DisassociateSubAccount204Response{}, nil
}

// UpdateSubAccountOptions changes the options that the request has.
func (f *Fake) UpdateSubAccountOptions(
	_ context.Context, req server.UpdateSubAccountOptionsRequestObject,
) (server.UpdateSubAccountOptionsResponseObject, error) {
	a, err := f.subAccount(req.AccountID, billing.ErrUpdateSubAccountOptionsNotFound)
	if err != nil {
		return nil, err
	}
	if mode := req.Body.PayMode; a.paid() && mode != "" && mode != a.options.PayMode {
		return nil, fake.Refuse(billing.ErrUpdateSubAccountOptionsPayModeFixed, "")
	}
	if slices.ContainsFunc(req.Body.MeetingConnectors, func(ip string) bool { return !strings.HasPrefix(ip, connectorNetwork) }) {
		return nil, fake.Refuse(billing.ErrUpdateSubAccountOptionsUnknownConnector, "")
	}
	overlay(&a.options, req.Body)
	f.env.Record(a.id, "")
	return server.UpdateSubAccountOptions204Response{}, nil
}

func (f *Fake) matching(params billing.ListSubAccountsParams) []*account {
	accounts := f.accounts
	if params.Email != "" {
		a := f.byEmail[strings.ToLower(params.Email)]
		if a == nil || f.byID[a.id] == nil {
			return nil
		}
		accounts = []*account{a}
	}
	if params.PhoneNumber == "" && params.SubResellerID == "" {
		return accounts
	}
	differs := func(filter, value string) bool { return filter != "" && filter != value }
	return slices.DeleteFunc(slices.Clone(accounts), func(a *account) bool {
		return differs(params.PhoneNumber, a.contact.PhoneNumber) || differs(params.SubResellerID, a.subReseller)
	})
}

func (f *Fake) summary(a *account) billing.SubAccountSummary {
	summary := billing.SubAccountSummary{
		ID: a.id, AccountName: a.name, AccountNumber: f.numberOf(a), AccountType: billing.AccountTypeFree,
		OwnerEmail: a.email, Seats: new(0), Reseller: a.serial == 0, CreatedAt: wire.TimeOf(a.created),
	}
	if base := a.plan(keyBase); base != nil {
		summary.AccountType, _ = fake.EditionOf(base.code)
		summary.Seats = base.hosts
		summary.SubscriptionStartTime, summary.SubscriptionEndTime = wire.TimeOf(a.start), wire.TimeOf(a.renewal.day())
	}
	return summary
}

func defaultOptions() billing.SubAccountOptions {
	return billing.SubAccountOptions{PayMode: billing.PayModeMaster, BillingAutoRenew: new(true)}
}

// hasRun reports whether a password has four characters in a row that repeat or count up, as 1111 and abcd do.
func hasRun(password string) bool {
	for i := 0; i+3 < len(password); i++ {
		s := password[i:]
		if step := s[1] - s[0]; step <= 1 && s[2]-s[1] == step && s[3]-s[2] == step {
			return true
		}
	}
	return false
}
