package report

import "sync"

// roster is a set of the customers of one of Zoom's APIs, in which those of the other can be looked up.
// They are compared by their Zoom account number, and by name where either has no number.
type roster struct {
	mu      sync.Mutex
	numbers map[string]bool
	names   map[string]bool // true if a customer of that name has no number
}

func (r *roster) add(who identity) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.numbers == nil {
		r.numbers, r.names = map[string]bool{}, map[string]bool{}
	}
	name := Key(who.Name)
	r.numbers[who.alias] = true
	r.names[name] = r.names[name] || who.alias == ""
}

func (r *roster) has(who identity) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if who.alias != "" && r.numbers[who.alias] {
		return true
	}
	unnumbered, named := r.names[Key(who.Name)]
	return named && who.Name != "" && (unnumbered || who.alias == "")
}
