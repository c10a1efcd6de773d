package main

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"regexp"
)

// releaseFile names the commit of the last release. Unlike a tag, it reaches every clone.
const releaseFile = "RELEASE"

var commitID = regexp.MustCompile(`(?m)^[0-9a-f]{40}$`)

// lastRelease returns the commit that the project records as its last release.
func lastRelease(repo string) (string, error) {
	text, err := fs.ReadFile(os.DirFS(repo), releaseFile)
	if err != nil {
		return "", fmt.Errorf("finding the last release: %w", err)
	}
	commits := commitID.FindAll(text, -1)
	if len(commits) != 1 {
		return "", fmt.Errorf("%s must have exactly one line with a full commit id, and has %d", releaseFile, len(commits))
	}
	return string(commits[0]), nil
}

// export writes the files of a revision into dir. Unlike a worktree, that leaves no trace in the repository.
func export(ctx context.Context, repo, revision, dir string) error {
	data, err := output(ctx, "git", "-C", repo, "archive", "--format=zip", "-0", "--end-of-options", revision)
	if err != nil {
		return fmt.Errorf("cannot read %s; if this clone is shallow, run git fetch --unshallow: %w", revision, err)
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
