package wire

// Whole says how to read all of a list whose default filters hide records. Parameters and fields go by their wire names.
// The list is read once for each combination of a window and one pass of every filter.
type Whole struct {
	// Key names the fields that can identify an item. The first that an item has counts.
	Key []string
	// Filters are the parameters to widen. The passes of the last one follow each other directly.
	Filters []Filter
	// Windows is nil unless the list takes a range of dates whose length is limited.
	Windows *Windows
}

// Filter is a set of queries that together show what one default of a list hides.
type Filter struct {
	// Passes give values to the query parameters that the caller has left unset.
	Passes []map[string]string
	// Switch is a parameter, with its value, that the vendor may need before it heeds the passes, or may refuse beside them.
	// A pass is sent with it and, if that is refused, without. A caller who gives it another value turns the filter off.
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
