package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// bundles matches each spec as one file. specgen check keeps them equal to specs/.
const bundles = "gen/*/server/openapi.yaml"

// specChange is an error or a warning of oasdiff.
type specChange struct {
	ID        string `json:"id"`
	Text      string `json:"text"`
	Operation string `json:"operation"`
	Path      string `json:"path"`
}

// isTolerated is true of a new enum value, since enums are open.
func (c specChange) isTolerated() bool { return strings.HasSuffix(c.ID, "-enum-value-added") }

// specBreaks returns the changes that break the wire between two copies of the project.
func specBreaks(ctx context.Context, oldDir, newDir string) ([]string, error) {
	files, err := fs.Glob(os.DirFS(oldDir), bundles)
	if err != nil {
		return nil, fmt.Errorf("listing the specs: %w", err)
	}
	var breaks []string
	for _, file := range files {
		if _, err := os.Stat(filepath.Join(newDir, file)); errors.Is(err, fs.ErrNotExist) {
			breaks = append(breaks, file+": removed")
			continue
		}
		changes, err := oasdiff(ctx, filepath.Join(oldDir, file), filepath.Join(newDir, file))
		if err != nil {
			return nil, err
		}
		for _, c := range changes {
			if !c.isTolerated() {
				breaks = append(breaks, fmt.Sprintf("%s: %s %s: %s [%s]", file, c.Operation, c.Path, c.Text, c.ID))
			}
		}
	}
	return breaks, nil
}

func oasdiff(ctx context.Context, before, after string) ([]specChange, error) {
	// Flattened, a field that moves between the parts of an allOf is no change.
	out, err := output(ctx, "go", "tool", "oasdiff", "breaking", "--format=json", "--flatten-allof", "--flatten-params", before, after)
	if err != nil {
		return nil, err
	}
	var changes []specChange
	if err := json.Unmarshal(out, &changes); err != nil {
		return nil, fmt.Errorf("reading oasdiff's report on %s: %w", after, err)
	}
	return changes, nil
}
