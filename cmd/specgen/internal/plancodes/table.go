package plancodes

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

// table is the source file.
type table struct {
	Products   []product   `yaml:"products"`
	PhoneTypes []phoneType `yaml:"phone-types"`
}

type product struct {
	Name  string `yaml:"name"`
	Kind  string `yaml:"kind"`
	Key   string `yaml:"key"`
	Plans []plan `yaml:"plans"`
}

type plan struct {
	Variant string            `yaml:"variant"`
	Codes   map[string]string `yaml:",inline"` // by term
}

type phoneType struct {
	Number int    `yaml:"number"`
	Symbol string `yaml:"symbol"`
	Name   string `yaml:"name"`
}

// choice is a value that a kind or a term can have.
type choice struct {
	Value, GoName, Title, Meaning string
	Months                        int
}

var kinds = []choice{
	{Value: "base", GoName: "Base", Title: "Base plans", Meaning: "can make an account a paid one"},
	{Value: "addon", GoName: "Addon", Title: "Add-ons", Meaning: "needs a base plan"},
	{Value: "phone", GoName: "Phone", Title: "Zoom Phone", Meaning: "is a part of Zoom Phone"},
	{Value: "contact-center", GoName: "ContactCenter", Title: "Zoom Contact Center", Meaning: "is a part of Zoom Contact Center"},
	{Value: "node", GoName: "Node", Title: "Zoom Node", Meaning: "is a part of Zoom Node"},
}

var terms = []choice{
	{Value: "monthly", GoName: "Monthly", Title: "monthly", Months: 1},
	{Value: "quarterly", GoName: "Quarterly", Title: "quarterly", Months: 3},
	{Value: "annual", GoName: "Annual", Title: "annual", Months: 12},
	{Value: "two-years", GoName: "TwoYears", Title: "two years", Months: 24},
	{Value: "three-years", GoName: "ThreeYears", Title: "three years", Months: 36},
	{Value: "pay-as-you-go", GoName: "PayAsYouGo", Title: "pay as you go"},
	{Value: "trial", GoName: "Trial", Title: "trial"},
}

func isChoice(among []choice, value string) bool {
	return slices.ContainsFunc(among, func(c choice) bool { return c.Value == value })
}

var codeShape = regexp.MustCompile(`^[\w-]+$`)

// parse reads the table, and reports all of its faults.
func parse(data []byte) (table, error) {
	var t table
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&t); err != nil {
		return table{}, fmt.Errorf("%s: %w", Source, err)
	}
	var faults []error
	seen := map[string]bool{}
	check := func(ok bool, subject, fault string) {
		if !ok {
			faults = append(faults, fmt.Errorf("%s: %s: %s", Source, subject, fault))
		}
	}
	once := func(subject string) {
		check(!seen[subject], subject, "it is listed twice")
		seen[subject] = true
	}
	for _, p := range t.Products {
		subject := fmt.Sprintf("product %q", p.Name)
		once(subject)
		check(p.Name != "" && len(p.Plans) > 0, subject, "it needs a name and plans")
		check(isChoice(kinds, p.Kind), subject, fmt.Sprintf("%q is not a kind", p.Kind))
		for _, plan := range p.Plans {
			once(fmt.Sprintf("%s, variant %q", subject, plan.Variant))
			for _, term := range slices.Sorted(maps.Keys(plan.Codes)) {
				code := plan.Codes[term]
				once("code " + code)
				check(isChoice(terms, term), subject, fmt.Sprintf("%q is not a term", term))
				check(codeShape.MatchString(code), subject, fmt.Sprintf("%q is not a code", code))
			}
		}
	}
	for _, p := range t.PhoneTypes {
		subject := fmt.Sprint("phone type ", p.Number)
		once(subject)
		check(p.Number > 0 && p.Symbol != "" && p.Name != "", subject, "it needs a number, a symbol and a name")
	}
	return t, errors.Join(faults...)
}
