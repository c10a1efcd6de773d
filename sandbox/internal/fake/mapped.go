package fake

// Mapped returns the result of convert for each item, and nil for none.
func Mapped[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = convert(item)
	}
	return results
}
