package wire

// Whole says how to read all of a list whose default filters hide records. Parameters and fields go by their wire names.
// The list is read once for each combination of a window and one pass of every filter.
type Whole struct {
	// Key names the fields that can identify an item. The first that an item has counts.
	Key []string
	// Within, if set, names a field that divides the items into kinds. Two of different kinds may have the same key.
	Within string
	// Filters are the filters whose defaults hide records. They are combined like nested loops, with the last one innermost.
	Filters []Filter
	// Windows is nil unless the list takes a range of dates whose length is limited.
	Windows *Windows
}

// Filter describes one filter of a list whose default hides records. The list is read once for each pass, and the passes
// together show every record.
type Filter struct {
	// Passes holds the query parameters of each pass. A parameter that the caller has set keeps the caller's value.
	Passes []map[string]string
	// Switch is a parameter with its value, such as duration=custom. The vendor may need it with the passes, or may refuse it, so
	// a pass is sent with it and, if that is refused, without. A caller who gives it another value turns the filter off.
	Switch map[string]string
}

// Windows describes a range of dates that has to be asked for piece by piece.
type Windows struct {
	// From and To are the query parameters for the first and the last day.
	From, To string
	// Days is the most days that To may lie after From.
	Days int
	// Undated gives values to unset parameters when the caller has set neither date.
	Undated map[string]string
}
