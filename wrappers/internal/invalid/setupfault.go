package invalid

// SetupFault is embedded in a value whose constructor returns no error, so that the client that is given the value can refuse it.
type SetupFault struct{ err error }

// NewSetupFault keeps what a constructor has found wrong, which is nil if nothing is.
func NewSetupFault(err error) SetupFault { return SetupFault{err} }

func (f SetupFault) invalid() error { return f.err }

// SetupFaultOf returns the error in v's [SetupFault], or nil if it has none.
func SetupFaultOf[T any](v T) error {
	if faulty, ok := any(v).(interface{ invalid() error }); ok {
		return faulty.invalid()
	}
	return nil
}
