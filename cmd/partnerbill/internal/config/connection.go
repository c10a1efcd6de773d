package config

import (
	"context"
	"fmt"
	"log/slog"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Vendor is "zoom" or "zoho".
type Vendor string

// The vendors.
const (
	VendorZoom Vendor = "zoom"
	VendorZoho Vendor = "zoho"
)

// Connection is what a command that calls one vendor works with.
type Connection struct {
	// Clients only read. Package cli has the way to write.
	Clients

	Settings Settings
	// Account says whose credentials these are, for a prompt.
	Account string

	shared []api.Option
}

// Connect reads the settings, which must have the vendor's credentials. It makes no request. Call release when done.
func (t Target) Connect(vendor Vendor) (c Connection, release func(), err error) {
	settings, closeTarget, err := t.Settings()
	if err != nil {
		return Connection{}, func() {}, err
	}
	settings.journal.log = onceEach(terminal.For(t.stderr()).Warnings())
	shared, closeShared := settings.Shared(slog.New(withoutAudit{terminal.For(t.stderr()).Warnings().Handler()}))
	release = func() { closeShared(); closeTarget() }
	clients, err := settings.Clients(shared...)
	switch {
	case err != nil:
	case vendor == VendorZoom && clients.Zoom == nil:
		err = exit.With(exit.Usage, fmt.Errorf("%v", zoomCredentials))
	case vendor == VendorZoho && clients.Zoho == nil:
		err = exit.With(exit.Usage, fmt.Errorf("%v", zohoCredentials))
	}
	if err != nil {
		release()
		return Connection{}, func() {}, err
	}
	return Connection{Clients: clients, Settings: settings, Account: settings.account(vendor), shared: shared}, release, nil
}

func (s Settings) account(vendor Vendor) string {
	switch {
	case s.isolated:
		return "the built-in sandbox"
	case vendor == VendorZoom:
		return "Zoom account " + s.Zoom.accountID
	case s.Zoho.OrgID != 0:
		return fmt.Sprintf("Zoho organisation %d, client %s", s.Zoho.OrgID, s.Zoho.clientID)
	}
	return "Zoho client " + s.Zoho.clientID
}

// Readers builds clients that only read, and that know of the writes in journal.
func (c Connection) Readers(journal api.Journal) (Clients, error) {
	return c.Settings.Clients(append(slices.Clip(c.shared), api.WithJournal(journal))...)
}

// Writers builds clients that can write, and that record every write in journal.
func (c Connection) Writers(journal api.Journal) (Clients, error) {
	return c.Settings.clients(append(slices.Clip(c.shared), api.WithJournal(journal), api.JournalEveryWrite()))
}

// withoutAudit drops the record that each write leaves, since the command reports the same error itself.
type withoutAudit struct{ slog.Handler }

func (h withoutAudit) Handle(ctx context.Context, r slog.Record) error {
	if r.Message == "write" {
		return nil
	}
	return h.Handler.Handle(ctx, r)
}
