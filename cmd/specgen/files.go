package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/generate"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/lint"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/plancodes"
)

// difference is what it takes to bring the generated files up to date.
type difference struct {
	stale    map[string][]byte // or missing, with what they should hold
	leftOver []string
}

func compare(ctx context.Context, dir string, check checker) (difference, error) {
	apis, err := loadSpecs(ctx, dir, check)
	if err != nil {
		return difference{}, err
	}
	files, err := generate.Files(apis)
	if err == nil {
		err = plancodes.Generate(os.DirFS(dir), files)
	}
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
	inGen, genErr := leftOver(project, files)
	elsewhere, err := leftOverBesideHandwritten(project, files)
	diff.leftOver = slices.Concat(inGen, elsewhere)
	return diff, errors.Join(genErr, err)
}

// leftOverBesideHandwritten is [leftOver] for the folders outside gen/, where only its first line tells a generated file.
// It refuses a hand-written Go file that stands where a generated one must go.
func leftOverBesideHandwritten(project fs.FS, current map[string][]byte) ([]string, error) {
	folders := map[string]bool{}
	for file := range current {
		if !strings.HasPrefix(file, generate.Dir+"/") {
			folders[path.Dir(file)] = true
		}
	}
	var files []string
	var faults []error
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		candidates, _ := fs.Glob(project, folder+"/[^.]*.gen.go") // it fails only on a malformed pattern
		for _, file := range candidates {
			switch data, err := fs.ReadFile(project, file); {
			case err != nil:
				faults = append(faults, err)
			case current[file] == nil && generate.Wrote(data):
				files = append(files, file)
			case current[file] != nil && !generate.Wrote(data):
				faults = append(faults, fmt.Errorf("%s would be overwritten, and specgen did not write it\n\tfix: rename it, or delete it", file))
			}
		}
	}
	return files, errors.Join(faults...)
}

// leftOver returns the files under gen/ that no spec gives any more. It refuses any other, which may be someone's only copy.
func leftOver(project fs.FS, current map[string][]byte) ([]string, error) {
	var files []string
	var foreign []error
	err := fs.WalkDir(project, generate.Dir, func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || current[file] != nil || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		data, err := fs.ReadFile(project, file)
		if generate.Wrote(data) {
			files = append(files, file)
		} else {
			foreign = append(foreign, fmt.Errorf("%s is left over, and specgen did not write it\n\tfix: move it out of %s/, or delete it", file, generate.Dir))
		}
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("listing %s: %w", generate.Dir, err)
	}
	return files, errors.Join(foreign...)
}

// writeFiles touches nothing unless every spec is sound.
func writeFiles(ctx context.Context, dir string) error {
	diff, err := compare(ctx, dir, lint.CheckCode)
	if err != nil {
		return err
	}
	if err := replace(dir, diff.stale); err != nil {
		return fmt.Errorf("%w\n\tfix: make the place writable, and run make generate again", err)
	}
	for _, file := range diff.leftOver {
		if err := os.Remove(filepath.Join(dir, file)); err != nil {
			return fmt.Errorf("deleting a left-over file: %w", err)
		}
		for folder := path.Dir(file); strings.HasPrefix(folder, generate.Dir+"/"); folder = path.Dir(folder) {
			_ = os.Remove(filepath.Join(dir, folder)) // only if it is empty
		}
	}
	return nil
}

// replace writes each file beside its place before it moves any there, so that a full disk leaves the old set whole.
func replace(dir string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	draft := func(file string) string { return filepath.Join(dir, path.Dir(file), "."+path.Base(file)+".new") }
	defer func() {
		for _, file := range names {
			_ = os.Remove(draft(file))
		}
	}()
	for _, file := range names {
		err := os.MkdirAll(filepath.Dir(draft(file)), 0o755) //nolint:gosec // source files
		if err == nil {
			err = os.WriteFile(draft(file), files[file], 0o644) //nolint:gosec // source files
		}
		if err != nil {
			return fmt.Errorf("writing %s: %w", file, err)
		}
	}
	for _, file := range names {
		if err := os.Rename(draft(file), filepath.Join(dir, file)); err != nil {
			return fmt.Errorf("writing %s: %w", file, err)
		}
	}
	return nil
}

func checkFiles(ctx context.Context, dir string) error {
	diff, err := compare(ctx, dir, lint.Check)
	if err != nil {
		return err
	}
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
	return nil
}
