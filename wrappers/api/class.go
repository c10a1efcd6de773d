package api

import (
	"errors"
	"slices"

	"github.com/partnerbill/partnerbill/wire"
)

// classError is a class that a spec can give to a vendor's code. [wire.ErrorCode.Is] looks for its method Class.
type classError struct {
	class wire.ErrorClass
	text  string
}

func newClass(class wire.ErrorClass, text string) error { return &classError{class, text} }

func (c *classError) Error() string          { return c.text }
func (c *classError) Class() wire.ErrorClass { return c.class }

func isClass(err error) bool {
	_, ok := errors.AsType[*classError](err)
	return ok || slices.Contains([]error{ErrRejected, ErrPartialSuccess, ErrBadResponse}, err)
}

// codeError matches a generated sentinel, but not that sentinel's class.
type codeError struct{ code *wire.ErrorCode }

func (c codeError) Error() string        { return c.code.Error() }
func (c codeError) Is(target error) bool { return target == error(c.code) }

func (c codeError) As(target any) bool { return errors.As(c.code, target) }
