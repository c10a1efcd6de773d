package fake

import (
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/internal/iso4217"
	"github.com/partnerbill/partnerbill/wire"
)

// Product is the twin of sandbox.Product, which documents it.
type Product struct {
	PriceListID string
	Name        string
	Type        commerce.OfferType
	Term        plancodes.Term
	Prices      map[string]wire.Decimal
	TaxPercent  wire.Decimal
	MinQuantity int
	HasTrial    bool
	NeedsSetup  bool
	PlanKey     string
	PlanTypes   []string
}

// MinorUnit returns the decimal places of a currency's amounts, which are two for a code that ISO 4217 lacks.
func MinorUnit(code string) int32 {
	if digits, ok := iso4217.Places(code); ok {
		return digits
	}
	return 2
}
