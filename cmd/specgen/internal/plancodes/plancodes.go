// Package plancodes turns the table of Zoom's plan codes into a Go package and a page of the manual.
package plancodes

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"slices"
	"strings"
	"text/template"
)

// Source is the table's path from the project's root.
const Source = "specs/zoom-plan-codes.yaml"

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*.tmpl"))

// Generate adds the generated files to files, by their paths from the project's root. Without a table there are none.
func Generate(project fs.FS, files map[string][]byte) error {
	data, err := fs.ReadFile(project, Source)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return fmt.Errorf("reading the plan codes: %w", err)
	}
	t, err := parse(data)
	if err != nil {
		return err
	}
	var code, page bytes.Buffer
	v := newView(t)
	err = errors.Join(templates.ExecuteTemplate(&code, "plancodes.go.tmpl", v), templates.ExecuteTemplate(&page, "plan-codes.md.tmpl", v))
	if err == nil {
		files["docs/plan-codes.md"] = page.Bytes()
		files["gen/plancodes/plancodes.gen.go"], err = format.Source(code.Bytes())
	}
	if err != nil {
		return fmt.Errorf("rendering the plan codes: %w", err)
	}
	return nil
}

// view is what the templates see.
type view struct {
	Source       string
	Kinds, Terms []choice
	Rows         []row // by code
	Sections     []section
	PhoneTypes   []phoneType
}

// row is one code, with its kind and term by their names in Go.
type row struct{ Code, Product, Variant, Kind, Term, Key string }

// section is the products of one kind.
type section struct {
	Title    string
	Products []product
}

func newView(t table) view {
	v := view{Source: Source, Kinds: kinds, Terms: terms, PhoneTypes: t.PhoneTypes}
	for _, kind := range kinds {
		products := slices.DeleteFunc(slices.Clone(t.Products), func(p product) bool { return p.Kind != kind.Value })
		v.Sections = append(v.Sections, section{kind.Title, products})
		for _, p := range products {
			for _, plan := range p.Plans {
				for _, term := range terms {
					if code, ok := plan.Codes[term.Value]; ok {
						v.Rows = append(v.Rows, row{code, p.Name, plan.Variant, kind.GoName, term.GoName, p.Key})
					}
				}
			}
		}
	}
	slices.SortFunc(v.Rows, func(a, b row) int { return strings.Compare(a.Code, b.Code) })
	return v
}

// Terms returns the terms for which any of the product's plans has a code.
func (p product) Terms() []choice {
	return slices.DeleteFunc(slices.Clone(terms), func(term choice) bool {
		return !slices.ContainsFunc(p.Plans, func(plan plan) bool { return plan.Codes[term.Value] != "" })
	})
}

// HasVariants reports whether the product's table needs a column for them.
func (p product) HasVariants() bool {
	return slices.ContainsFunc(p.Plans, func(plan plan) bool { return plan.Variant != "" })
}
