// Samples runs the sample that its first argument names.
package main

import (
	"log"
	"os"
	"testing"

	"github.com/partnerbill/partnerbill/tests/docs/samples/registry"
)

func main() {
	name := os.Args[1]
	os.Args = os.Args[1:]
	if tests := registry.Tests[name]; tests != nil {
		testing.Main(func(_, _ string) (bool, error) { return true, nil }, tests, nil, nil)
	}
	if registry.Programs[name] == nil {
		log.Fatalf("no sample is called %q", name)
	}
	registry.Programs[name]()
}
