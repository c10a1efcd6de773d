package doctor

import (
	"regexp"
	"slices"
	"strings"
)

const (
	withheld = "(withheld)"
	maxName  = 40
)

var (
	// identifier is snake_case or camelCase with at most one short number, as in plan_webinar500.
	// Proper names, addresses, domains, ids, tokens and sentences all fail it.
	identifier = regexp.MustCompile(`^[a-z]+(_[a-z]+|[A-Z][a-z]+)*(_?[0-9]{1,4}(_[a-z]+)*|[A-Z]{1,3})?$`)
	smallCount = regexp.MustCompile(`^-?[0-9]{1,2}$`)
	wordOf     = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|[0-9]+`)
)

// discretion decides whether an unknown name or enum value may be shown. A vendor can key an object by customer, or
// put free text where the spec has an enum. So text is shown only if it is spelled as programmers spell names, and has
// no word that the replies use as data, other than the specs' own words.
type discretion struct {
	public, private map[string]bool
}

func newDiscretion(vocabulary []string) *discretion {
	d := &discretion{public: map[string]bool{}, private: map[string]bool{}}
	for _, word := range words(strings.Join(vocabulary, " ")) {
		d.public[word] = true
	}
	return d
}

// learn takes every string in a decoded JSON value for customer data.
func (d *discretion) learn(value any) {
	switch value := value.(type) {
	case string:
		found := words(value)
		for _, word := range append(found, strings.Join(found, "")) {
			d.private[word] = !d.public[word]
		}
	case []any:
		for _, item := range value {
			d.learn(item)
		}
	case map[string]any:
		for _, item := range value {
			d.learn(item)
		}
	}
}

func (d *discretion) field(name string) string {
	if len(name) > maxName || !identifier.MatchString(name) || slices.ContainsFunc(words(name), d.isPrivate) {
		return withheld
	}
	return name
}

// enum also shows a small number, and a phrase such as "Pending Review" that is all in the specs' words.
func (d *discretion) enum(value string) string {
	found := words(value)
	phrase := len(value) <= maxName && len(found) > 0 && strings.EqualFold(strings.Join(found, " "), value)
	if smallCount.MatchString(value) || phrase && !slices.ContainsFunc(found, func(word string) bool { return !d.public[word] }) {
		return value
	}
	return d.field(value)
}

func (d *discretion) isPrivate(word string) bool { return d.private[word] }

func words(text string) []string {
	found := wordOf.FindAllString(text, -1)
	for i, word := range found {
		found[i] = strings.ToLower(word)
	}
	return found
}
