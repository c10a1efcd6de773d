package fake

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
)

// Refusal is a vendor's no. A fake returns it as an error, and the sandbox writes it in the vendor's shape.
type Refusal struct { //nolint:errname // named as the stubs' Refusal is
	// Status is the HTTP status.
	Status int
	// Code is the vendor's code.
	Code string
	// Message says why.
	Message string
}

// Refuse returns the refusal for a documented code. An empty message stands for the code's meaning.
func Refuse(code *wire.ErrorCode, message string) error {
	return &Refusal{Status: code.Status, Code: code.Code, Message: cmp.Or(message, code.Meaning)}
}

// RefuseStatus returns a refusal for which the vendor documents no code. The status stands in for the code.
func RefuseStatus(status int, message string) error {
	return &Refusal{Status: status, Code: strconv.Itoa(status), Message: message}
}

// Error gives the status, the code and the message.
func (r *Refusal) Error() string {
	return fmt.Sprintf("HTTP %d, code %s: %s", r.Status, r.Code, r.Message)
}
