package main

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"os"
	"strings"
)

// newestRelease returns the v* tag with the highest version, or "".
func newestRelease(ctx context.Context, repo string) (string, error) {
	// The suffix puts v1.0.0-rc.1 before v1.0.0.
	tags, err := output(ctx, "git", "-C", repo, "-c", "versionsort.suffix=-", "tag", "--list", "--sort=-version:refname", "v[0-9]*")
	newest, _, _ := strings.Cut(string(tags), "\n")
	return newest, err
}

// export writes the files of a revision into dir. Unlike a worktree, that leaves no trace in the repository.
func export(ctx context.Context, repo, revision, dir string) error {
	data, err := output(ctx, "git", "-C", repo, "archive", "--format=zip", "-0", "--end-of-options", revision)
	if err != nil {
		return err
	}
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		return fmt.Errorf("unpacking %s: %w", revision, err)
	}
	return nil
}
