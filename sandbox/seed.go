package sandbox

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/commercefake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/sandbox/internal/seedfile"
	"github.com/partnerbill/partnerbill/wire"
)

// Seed is the data that a sandbox starts with, and that [Sandbox.Reset] goes back to.
type Seed struct {
	// Customers take the place of the default ones. They get their ids in this order.
	Customers []Customer `seed:"customers"`
	// GeneratedCustomers is how many more follow them, as from [Sandbox.AddCustomers].
	GeneratedCustomers int `seed:"generated_customers"`
	// Catalog is what Commerce sells.
	Catalog Catalog `seed:"catalog"`
}

// DefaultSeed spells out the default customers and catalog, with dates that count from now.
func DefaultSeed(now time.Time) Seed {
	return Seed{Customers: fake.Mapped(fake.Cast(now), customerOf), Catalog: Catalog{
		DiscountPercent: wire.MustDecimal("10"),
		Products:        fake.Mapped(commercefake.DefaultProducts(), func(p fake.Product) Product { return Product(p) }),
	}}
}

// ParseSeed reads a seed in JSON or YAML, whose names are those of the fields in snake_case. It refuses an unknown field
// and an impossible value, and names its line and its path.
func ParseSeed(text []byte) (Seed, error) {
	seed, err := seedfile.Decode(text, Seed.check)
	return seed, inSeed(err)
}

// YAML returns the seed as [ParseSeed] reads it.
func (s Seed) YAML() ([]byte, error) {
	text, err := seedfile.Encode(s)
	return text, inSeed(err)
}

// Validate reports the first impossible value, with its path.
func (s Seed) Validate() error { return inSeed(s.check()) }

func inSeed(err error) error {
	if err != nil {
		return fmt.Errorf("sandbox: invalid seed: %w", err)
	}
	return nil
}

// WithSeed starts the sandbox with a copy of seed. It panics if [Seed.Validate] fails.
func WithSeed(seed Seed) Option {
	if err := seed.Validate(); err != nil {
		panic(err.Error())
	}
	own := sown{
		customers: fake.Mapped(seed.Customers, Customer.internal), generated: seed.GeneratedCustomers,
		catalog: seed.Catalog.internal(), taxPercent: seed.Catalog.TaxPercent,
		minorUnits: len(seed.Catalog.Products) > 0 || seed.Catalog.TaxPercent.IsSet(),
	}
	return func(c *config) { c.seed, c.empty = own, true }
}

// sown is a valid seed in the fakes' types. It never changes, so sandboxes share it.
type sown struct {
	customers  []fake.Customer
	generated  int
	catalog    commercefake.Catalog
	taxPercent wire.Decimal
	minorUnits bool
}

// CheckCustomer reports the first value of c that a seed with this sandbox's catalog would refuse.
// [Sandbox.AddCustomer] is more lenient.
func (s *Sandbox) CheckCustomer(c Customer) error { return c.check(s.config.seed.catalog) }

// Reset goes back to the seed and the options that the sandbox started with: its records, ids, clock, lag and readings.
// It forgets the ledger, the faults, the deliveries and the calls counted against limits. Each access token that is not
// revoked is good for another hour. The receiver of webhooks and the other apps' share stay.
func (s *Sandbox) Reset() {
	s.webhooks.turn <- struct{}{} // so that no delivery from before ends afterwards
	defer s.setAlarm()
	defer s.webhooks.drain(s.open)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.clock.reset()
	s.tokens.renew(s.Now())
	s.limits.reset()
	s.faults.reset()
	s.webhooks.reset()
	s.requests.Store(0)
	s.listLag = fake.ListLag{}
	s.commerce.Close()
	s.commerce.Reset()
	s.billing.Reset()
	s.zoho.Reset()
	s.sow()
}

// sow starts the state that the sandbox keeps beside the fakes, and fills them.
func (s *Sandbox) sow() {
	s.customers, s.ledger, s.readings = nil, nil, s.config.readings
	s.late = lateCalls{lag: s.config.lag.Writes}
	if !s.config.empty {
		for _, c := range fake.Cast(s.Now()) {
			s.addCustomer(c)
		}
	}
	for _, c := range s.config.seed.customers {
		s.addCustomer(c)
	}
	s.generate(s.config.seed.generated)
	s.listLag.SetLength(s.config.lag.Lists)
}
