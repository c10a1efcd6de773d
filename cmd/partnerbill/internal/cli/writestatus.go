package cli

import (
	"errors"
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// withStatus gives the error of a write its exit status, and the way forward. place is where the journal is.
func (f WriteFlags) withStatus(err error, place string) error {
	if errors.Is(err, api.ErrJournal) {
		err = fmt.Errorf("%w\nThe journal is in %s", err, terminal.Line(place))
	}
	_, answered := errors.AsType[*api.Error](err)
	switch {
	case errors.Is(err, api.ErrOutcomeUnknown):
		return exit.With(exit.Unknown, fmt.Errorf("%w\n%s", err, f.wayForward(api.InDoubtID(err))))
	case errors.Is(err, api.ErrPartialSuccess), errors.Is(err, api.ErrAlreadyDone), errors.Is(err, api.ErrNotShown):
		return exit.With(exit.Partial, err)
	case errors.Is(err, api.ErrInvalid) && !answered:
		return exit.With(exit.Usage, err)
	}
	return err
}

func (f WriteFlags) wayForward(id string) string {
	advice := "'partnerbill journal' lists the writes in doubt, and settles them"
	if id != "" {
		advice = fmt.Sprintf("Wait some minutes, look at the vendor, and then record what you found:\n"+
			"  partnerbill journal settle %s happened\n  partnerbill journal settle %[1]s did-not-happen", ShortID(id))
	}
	if f.Looks {
		return "Run the same command again in a few minutes: it looks at Zoom first. If the doubt lasts:\n" + advice
	}
	return advice
}

// ShortID is the end of a write's id, which is enough to settle it.
func ShortID(id string) string {
	const length = 17
	return id[max(len(id)-length, 0):]
}

// Unprinted is the error of a command that could not print the result of a write. Status 1 would tell a script to try again.
func Unprinted(err error, result string) error {
	if err == nil {
		return nil
	}
	return exit.With(exit.Partial, fmt.Errorf("the write took effect, but its result could not be printed: %w\n%s", err, result))
}
