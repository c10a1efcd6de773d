package decode

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
)

var errFraction = errors.New("not a whole number")

// scalar returns the text of a string, a number or a boolean.
func (d *decoder) scalar(want string) (string, error) {
	switch c := d.peek(); {
	case c == '"':
		return d.quoted()
	case '0' <= c && c <= '9':
		return d.number()
	case c == '{' || c == '[':
		return "", d.mismatch(want)
	}
	return d.raw()
}

func readString(d *decoder, _ *plan, v reflect.Value) error {
	text, err := d.scalar("a string")
	v.SetString(text)
	return err
}

func readBool(d *decoder, _ *plan, v reflect.Value) error {
	text, err := d.scalar("true or false")
	if err != nil {
		return err
	}
	isTrue := strings.EqualFold(text, "true")
	if !isTrue && !strings.EqualFold(text, "false") {
		return fmt.Errorf("%.40q is not true or false", text)
	}
	v.SetBool(isTrue)
	return nil
}

func readInt(d *decoder, _ *plan, v reflect.Value) error {
	text, err := d.scalar("a whole number")
	if err != nil {
		return err
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil { // it may be 12.0 or 1.2E7
		var number wire.Decimal
		if number, err = wire.ParseDecimal(text); err == nil {
			if !number.Decimal().IsInteger() {
				return fmt.Errorf("%.40q is %w", text, errFraction)
			}
			n, err = strconv.ParseInt(number.Decimal().BigInt().String(), 10, 64)
		}
	}
	if err != nil || v.OverflowInt(n) {
		return fmt.Errorf("%.40q is not a whole number of %d bits", text, v.Type().Bits())
	}
	v.SetInt(n)
	return nil
}

func readDecimal(d *decoder, _ *plan, v reflect.Value) error {
	text, err := d.scalar("a number")
	if err == nil {
		*address[wire.Decimal](v), err = wire.ParseDecimal(text)
	}
	return err
}

// readDate keeps whatever comes: a date never fails a reply.
func readDate(d *decoder, _ *plan, v reflect.Value) error {
	text, err := d.anything()
	*address[wire.Date](v) = wire.DateFromText(text)
	return err
}

func readTime(d *decoder, _ *plan, v reflect.Value) error {
	first := d.peek()
	text, err := d.anything()
	if err == nil && (first == '-' || '0' <= first && first <= '9') {
		return address[wire.Time](v).UnmarshalJSON([]byte(text))
	}
	*address[wire.Time](v) = wire.TimeFromText(text)
	return err
}

// anything returns a string's contents, or any other value as it was written.
func (d *decoder) anything() (string, error) {
	if d.peek() == '"' {
		return d.quoted()
	}
	return d.raw()
}

func address[T any](v reflect.Value) *T {
	p, _ := reflect.TypeAssert[*T](v.Addr())
	return p
}
