package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/generate"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var (
	zoom = generate.Wrapper{Package: "zoom", Calls: "Zoom for one partner account"}
	zoho = generate.Wrapper{Package: "zoho", Calls: "Zoho Mail in one region"}
)

// packages names each folder under specs/, the package that it becomes, its place in a client, and its fake.
var packages = []struct {
	api, name   string
	wrapper     generate.Wrapper
	field, fake string
}{
	{"zoom-commerce", "commerce", zoom, "Commerce", "sandbox/internal/commercefake"},
	{"zoom-billing", "billing", zoom, "Billing", "sandbox/internal/billingfake"},
	{"zoho-mail", "zohomail", zoho, "", "sandbox/internal/zohofake"},
}

func apiNames() []string {
	var names []string
	for _, pkg := range packages {
		names = append(names, pkg.api)
	}
	return names
}

// unknownFolders refuses a folder under specs/ that would become no package.
func unknownFolders(dir string) []error {
	var faults []error
	entries, _ := fs.ReadDir(os.DirFS(dir), "specs") // spec.Load reports a missing folder
	for _, entry := range entries {
		if entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && !slices.Contains(apiNames(), entry.Name()) {
			faults = append(faults, fmt.Errorf("specs/%s: no package is generated from this folder\n"+
				"\tfix: add it to packages in cmd/specgen/project.go, or move it out of specs/", entry.Name()))
		}
	}
	return faults
}

// checker is lint.Check or lint.CheckCode.
type checker func(context.Context, *spec.Spec) error

func loadSpecs(ctx context.Context, dir string, check checker) ([]generate.API, error) {
	var apis []generate.API
	faults := unknownFolders(dir)
	for _, pkg := range packages {
		s, err := spec.Load(os.DirFS(dir), pkg.api)
		if err == nil {
			err = check(ctx, s)
		}
		faked, readErr := generate.FakedIn(os.DirFS(dir), pkg.fake)
		apis = append(apis, generate.API{Spec: s, Package: pkg.name, Wrapper: pkg.wrapper, Field: pkg.field, Faked: faked})
		faults = append(faults, err, readErr)
	}
	return apis, errors.Join(faults...)
}

func lintSpecs(ctx context.Context, dir string) error {
	_, err := loadSpecs(ctx, dir, lint.Check)
	return err
}
