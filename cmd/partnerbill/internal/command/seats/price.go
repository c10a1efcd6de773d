package seats

import (
	"errors"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/wire"
)

// price is the value of --max-price. It is unset until the flag is given.
type price struct{ wire.Decimal }

func (p *price) Set(text string) (err error) {
	if p.Decimal, err = wire.ParseDecimal(strings.TrimSpace(input.ASCII(text))); err != nil || !p.IsSet() {
		return errors.New("it is not an amount such as 1250.50, with no currency and no separator of thousands")
	}
	return nil
}

func (*price) Type() string { return "amount" }
