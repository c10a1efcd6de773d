package reseller

import "github.com/partnerbill/partnerbill/wire"

// Tally is the paid licences of some rows. It leaves out trials, free plans, storage and phone numbers.
type Tally struct {
	// Bought, Unused and Pending are of the rows whose use is known. They are unset if there are only others.
	Bought, Unused, Pending wire.Decimal
	// UseUnknown is what is bought in the other rows.
	UseUnknown wire.Decimal
	// Uncounted is the number of rows that do not say what is bought.
	Uncounted int
}

// TallyOf adds up rows.
func TallyOf(rows []License) Tally {
	add := func(sum *wire.Decimal, n wire.Decimal) { *sum = wire.DecimalOf(sum.Decimal().Add(n.Decimal())) }
	zero := wire.MustDecimal("0")
	t, anyPaid := Tally{UseUnknown: zero}, false
	for _, l := range rows {
		switch {
		case !l.IsPaidLicense():
			continue
		case l.Unused().IsSet():
			add(&t.Bought, l.Bought)
			add(&t.Unused, l.Unused())
			add(&t.Pending, l.Pending)
		case l.Bought.IsSet():
			add(&t.UseUnknown, l.Bought)
		default:
			t.Uncounted++
		}
		anyPaid = true
	}
	if !anyPaid {
		t.Bought, t.Unused, t.Pending = zero, zero, zero
	}
	return t
}
