// Package exit holds the command's exit statuses, and carries them in errors.
package exit

import "errors"

// Status is what the process exits with. Scripts depend on the numbers.
type Status int

// The exit statuses.
const (
	Complete    Status = 0
	Failed      Status = 1
	Usage       Status = 2 // a wrong flag, setting or input file
	Partial     Status = 3
	Unknown     Status = 4   // a write that may have taken effect
	Interrupted Status = 130 // as shells report Ctrl-C
)

type statusError struct {
	error

	status Status
}

func (e statusError) Unwrap() error { return e.error }

// With returns err, marked to end the command with status.
func With(status Status, err error) error {
	return statusError{err, status}
}

// StatusOf returns the status that err was marked with. An unmarked error is [Failed].
func StatusOf(err error) Status {
	if marked, ok := errors.AsType[statusError](err); ok {
		return marked.status
	}
	return Failed
}
