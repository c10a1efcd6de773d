package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

var stubMethodAdded = regexp.MustCompile(`^\./gen/\w+/server\.(Strict)?ServerInterface\.\w+: added$`)

// optionTargetChanged is an option whose parameter had a type of an internal package, which no caller can have named.
var optionTargetChanged = regexp.MustCompile(`^\S+Option: changed from func\(\*\S+/internal/[\w/]+\.\w+\) to func\(\*\w[\w./-]*\)$`)

// isTolerated is true of the changes that apidiff calls incompatible, and that no caller can see or that the manual
// tells callers to be ready for.
func isTolerated(change string) bool {
	// A generated struct may gain a slice, and so may what holds one. The values of wire are compared, and are map keys.
	if strings.HasSuffix(change, ": old is comparable, new is not") {
		return !strings.HasPrefix(change, "./wire.")
	}
	return optionTargetChanged.MatchString(change) || stubMethodAdded.MatchString(change) // callers embed Unimplemented
}

// private matches the packages that docs/compatibility.md leaves out of the promise, by their path in the module.
var private = regexp.MustCompile(`^/(cmd|examples|tests|tools)(/|$)|/internal(/|$)`)

// goBreaks returns the incompatible changes between the public packages of two copies of a module.
func goBreaks(ctx context.Context, oldDir, newDir string) ([]string, error) {
	before, err := publicAPI(ctx, oldDir)
	if err != nil {
		return nil, fmt.Errorf("loading the base: %w", err)
	}
	after, err := publicAPI(ctx, newDir)
	if err != nil {
		return nil, fmt.Errorf("loading the working tree: %w", err)
	}
	var breaks []string
	for _, change := range apidiff.ModuleChanges(before, after).Changes {
		if !change.Compatible && !isTolerated(change.Message) {
			breaks = append(breaks, "Go API: "+change.Message)
		}
	}
	slices.Sort(breaks)
	return breaks, nil
}

func publicAPI(ctx context.Context, dir string) (*apidiff.Module, error) {
	config := &packages.Config{Context: ctx, Dir: dir, Mode: packages.NeedName | packages.NeedFiles | packages.NeedModule}
	all, err := packages.Load(config, "./...")
	if err != nil {
		return nil, fmt.Errorf("listing packages: %w", err)
	}
	var public []string
	for _, pkg := range all {
		if pkg.Name != "main" && len(pkg.GoFiles) > 0 && pkg.Module != nil && !private.MatchString(strings.TrimPrefix(pkg.PkgPath, pkg.Module.Path)) {
			public = append(public, pkg.PkgPath)
		}
	}
	if len(public) == 0 {
		return nil, errors.New("there is no public package")
	}

	config.Mode = packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedModule
	loaded, err := packages.Load(config, public...)
	if err != nil {
		return nil, fmt.Errorf("compiling packages: %w", err)
	}
	for pkg := range packages.Postorder(loaded) {
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("%s does not compile: %w", pkg.PkgPath, pkg.Errors[0])
		}
	}
	module := &apidiff.Module{Path: loaded[0].Module.Path}
	for _, pkg := range loaded {
		module.Packages = append(module.Packages, pkg.Types)
	}
	return module, nil
}
