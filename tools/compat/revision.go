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

// whyNoRelease tells a project that has no release from a clone that may only lack the tags.
func whyNoRelease(ctx context.Context, repo string) (string, error) {
	shallow, err := output(ctx, "git", "-C", repo, "rev-parse", "--is-shallow-repository")
	if bytes.HasPrefix(shallow, []byte("true")) {
		return "nothing was compared: this shallow clone has no v* tag; run git fetch --unshallow --tags, or set BASE", err
	}
	return "there is no release yet (no v* tag), so nothing can break; to compare with a revision, set BASE", err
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
