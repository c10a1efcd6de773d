package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
)

// IsStream reports whether path can only be added to: it is a pipe, a device, or a file that the shell has opened, as /dev/stdout is.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && (!info.Mode().IsRegular() || descriptorOf(path) != "")
}

var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/[^/]+)/fd/(\d+)$`)

// descriptorOf returns the number of the open file that path or its links name, or "".
func descriptorOf(path string) string {
	const mostLinks = 40
	path, _ = filepath.Abs(path) // an empty one names nothing
	for range mostLinks {
		if match := descriptorPath.FindStringSubmatch(path); match != nil {
			return match[1]
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			next = filepath.Join(filepath.Dir(path), next)
		}
		path = next
	}
	return ""
}

func addToStream(path string, write func(io.Writer) error) error {
	switch descriptorOf(path) { // opened anew, it would have a position of its own, and the shell would write over us
	case "1":
		return write(os.Stdout)
	case "2":
		return write(os.Stderr)
	}
	stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0) //nolint:gosec // the user names the file
	if err != nil {
		return err
	}
	return errors.Join(write(stream), stream.Close())
}
