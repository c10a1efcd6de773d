package invalid

// Mark is embedded in a value whose constructor returns no error, so that the client that is given the value can refuse it.
type Mark struct{ err error }

// NewMark returns the mark of a value that is invalid if err is not nil.
func NewMark(err error) Mark { return Mark{err} }

func (m Mark) invalid() error { return m.err }

// Marked returns the error in v's [Mark], or nil if it has none.
func Marked[T any](v T) error {
	if marked, ok := any(v).(interface{ invalid() error }); ok {
		return marked.invalid()
	}
	return nil
}
