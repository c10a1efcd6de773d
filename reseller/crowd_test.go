package reseller

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"
)

// company is a customer as the property tests draw it.
type company struct {
	// id is unique. The tests put a prefix before it for each source.
	id int
	// name is what it is called today, and formerName what some of its records still call it.
	name, formerName string
	// number is its Zoom account number, or empty.
	number string
}

// drawCompanies draws from so few names and numbers that there are renamed companies, namesakes, names that have passed from one
// company to another, and shared numbers.
func drawCompanies(t *rapid.T) []company {
	names := rapid.SampledFrom([]string{"Acme", "ACME ", "Bolt", "Cork & Co", "Dune", "霧ノ森"})
	companies := make([]company, rapid.IntRange(1, 6).Draw(t, "companies"))
	for i := range companies {
		c := company{id: i + 1, name: names.Draw(t, "name"), number: fmt.Sprint(7001 + i)}
		c.formerName = rapid.OneOf(rapid.Just(c.name), names).Draw(t, "former name")
		c.number = rapid.SampledFrom([]string{c.number, c.number, "7001", "7002", ""}).Draw(t, "number")
		companies[i] = c
	}
	return companies
}

// drawRecord returns what one record says of c: either name, and perhaps no number.
func (c company) drawRecord(t *rapid.T) (name, number string) {
	return rapid.SampledFrom([]string{c.name, c.formerName}).Draw(t, "name in a record"),
		rapid.SampledFrom([]string{c.number, c.number, ""}).Draw(t, "number in a record")
}

func filtered[Row any](rows []Row, keep func(Row) bool) []Row {
	return append([]Row(nil), slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !keep(row) })...)
}
