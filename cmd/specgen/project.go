package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/generate"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// packages names each folder under specs/, and the package that it becomes.
var packages = []struct{ api, name string }{
	{"zoom-commerce", "commerce"},
	{"zoom-billing", "billing"},
	{"zoho-mail", "zohomail"},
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

func loadSpecs(ctx context.Context, dir string) ([]generate.API, error) {
	var apis []generate.API
	faults := unknownFolders(dir)
	for _, pkg := range packages {
		s, err := spec.Load(os.DirFS(dir), pkg.api)
		if err == nil {
			err = lint.Check(ctx, s)
		}
		apis, faults = append(apis, generate.API{Spec: s, Package: pkg.name}), append(faults, err)
	}
	return apis, errors.Join(faults...)
}

func lintSpecs(ctx context.Context, dir string) error {
	_, err := loadSpecs(ctx, dir)
	return err
}

// difference is what it takes to bring the generated files up to date.
type difference struct {
	stale    map[string][]byte // or missing, with what they should hold
	leftOver []string
}

func compare(ctx context.Context, dir string) (difference, error) {
	apis, err := loadSpecs(ctx, dir)
	if err != nil {
		return difference{}, err
	}
	files, err := generate.Files(apis)
	if err != nil {
		return difference{}, err
	}
	project := os.DirFS(dir)
	diff := difference{stale: map[string][]byte{}}
	for file, want := range files {
		if have, err := fs.ReadFile(project, file); err != nil || !bytes.Equal(have, want) {
			diff.stale[file] = want
		}
	}
	err = fs.WalkDir(project, generate.Dir, func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && files[file] == nil {
			diff.leftOver = append(diff.leftOver, file)
		}
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return difference{}, fmt.Errorf("listing %s: %w", generate.Dir, err)
	}
	return diff, nil
}

// writeFiles touches nothing unless every spec is sound.
func writeFiles(ctx context.Context, dir string) error {
	diff, err := compare(ctx, dir)
	for _, file := range diff.leftOver {
		err = errors.Join(err, os.Remove(filepath.Join(dir, file)))
	}
	for file, data := range diff.stale {
		file = filepath.Join(dir, file)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, data, 0o644)) //nolint:gosec // source files
	}
	return err
}

func checkFiles(ctx context.Context, dir string) error {
	diff, err := compare(ctx, dir)
	var lines []string
	for _, file := range slices.Sorted(maps.Keys(diff.stale)) {
		lines = append(lines, file+" is stale or missing")
	}
	for _, file := range diff.leftOver {
		lines = append(lines, file+" is left over")
	}
	if len(lines) > 0 {
		return errors.New(strings.Join(lines, "\n") + "\n\tfix: run make generate")
	}
	return err
}
