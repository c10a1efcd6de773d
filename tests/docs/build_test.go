package docs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

const samplesPackage = "github.com/partnerbill/partnerbill/tests/docs/samples"

var (
	pages []page
	// bin holds two programs: partnerbill, and all the Go samples in one.
	bin string
)

func TestMain(m *testing.M) {
	if err := buildAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) (err error) {
	if bin, err = os.MkdirTemp("", "manual"); err != nil {
		return err
	}
	defer os.RemoveAll(bin)
	m.Run()
	return nil
}

// build reads the pages and builds both programs. A test calls it, so that Go's test cache sees which files were read.
var build = sync.OnceValue(func() (err error) {
	if pages, err = readPages(); err != nil {
		return err
	}
	sources, err := sampleSources()
	if err != nil {
		return err
	}
	// An overlay makes the sources part of this module, without writing to the checkout.
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range sources {
		file := filepath.Join(bin, strings.ReplaceAll(name, "/", "-"))
		overlay.Replace[filepath.Join(root, "tests", "docs", "samples", name)] = file
		err = errors.Join(err, os.WriteFile(file, []byte(text), 0o600))
	}
	data, encodeErr := json.Marshal(overlay)
	overlayFile := filepath.Join(bin, "overlay.json")
	if err = errors.Join(err, encodeErr, os.WriteFile(overlayFile, data, 0o600)); err != nil {
		return err
	}
	cmd := exec.CommandContext(context.Background(), "go", "build", "-overlay", overlayFile, "-ldflags", "-s", "-o", bin, "./cmd/partnerbill", samplesPackage)
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("building the samples: %w\n%s", err, out)
	}
	return nil
})

var (
	packageClause = regexp.MustCompile(`(?m)^package \w+$`)
	exampleRun    = regexp.MustCompile(`go run \./(examples/\w+)`)
	function      = regexp.MustCompile(`(?m)^func (\w+)`)
	testFunction  = regexp.MustCompile(`(?m)^func (Test\w+)`)
)

// sampleName names the Go sample in a page's nth block.
func sampleName(p page, n int) string { return fmt.Sprintf("%s-%d", p.name, n+1) }

// goSamples returns, by name, each Go block and each program under examples/ that a console block runs.
func goSamples() (map[string]string, error) {
	samples := map[string]string{}
	for _, p := range pages {
		for n, b := range p.blocks {
			switch b.language {
			case "go":
				samples[sampleName(p, n)] = b.text
			case "console":
				for _, run := range exampleRun.FindAllStringSubmatch(b.text, -1) {
					text, err := os.ReadFile(filepath.Join(root, run[1], "main.go"))
					if err != nil {
						return nil, err
					}
					samples[run[1]] = string(text)
				}
			}
		}
	}
	return samples, nil
}

// sampleSources returns, by path, a package for each Go sample and a program that runs the one that it is told.
func sampleSources() (map[string]string, error) {
	harness, err := readDir("testdata/harness")
	if err != nil {
		return nil, err
	}
	callers, err := readDir("testdata/callers")
	if err != nil {
		return nil, err
	}
	samples, err := goSamples()
	if err != nil {
		return nil, err
	}
	sources := map[string]string{"main.go": harness["main"]}
	var imports strings.Builder
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		files, err := packageOf(name, samples[name], callers)
		if err != nil {
			return nil, err
		}
		files["fixtures.go"] = harness["fixtures"]
		for file, text := range files {
			sources[name+"/"+file] = text
		}
		fmt.Fprintf(&imports, "import _ %q\n", samplesPackage+"/"+name)
	}
	for unused := range callers {
		return nil, fmt.Errorf("no sample has the function that testdata/callers/%s.go is named after", unused)
	}
	sources["imports.go"] = "package main\n" + imports.String()
	sources["registry/registry.go"] = harness["registry"]
	return sources, nil
}

// packageOf returns the files that make a sample runnable: by its tests or its caller's if there are any, and else by its
// main function. It removes the callers that it uses.
func packageOf(name, text string, callers map[string]string) (map[string]string, error) {
	files := map[string]string{"sample.go": packageClause.ReplaceAllString(text, "package sample")}
	all := text
	for _, declared := range function.FindAllStringSubmatch(text, -1) {
		if caller, ok := callers[declared[1]]; ok {
			files["caller-"+declared[1]+".go"], all = caller, all+caller
			delete(callers, declared[1])
		}
	}
	var register string
	for _, test := range testFunction.FindAllStringSubmatch(all, -1) {
		register += fmt.Sprintf("registry.Test(%q, %q, %s)\n", name, test[1], test[1])
	}
	if register == "" && !strings.Contains(text, "\nfunc main() {") {
		return nil, fmt.Errorf("nothing runs the sample %s: give it a main function, a test, or a file in testdata/callers", name)
	} else if register == "" {
		register = fmt.Sprintf("registry.Programs[%q] = main", name)
	}
	files["register.go"] = fmt.Sprintf("package sample\nimport %q\nfunc init() {\n%s\n}", samplesPackage+"/registry", register)
	return files, nil
}

// readDir returns the text of each Go file in dir, by its name without the ending.
func readDir(dir string) (map[string]string, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	texts := map[string]string{}
	for _, path := range paths {
		text, readErr := os.ReadFile(path)
		texts[strings.TrimSuffix(filepath.Base(path), ".go")], err = string(text), errors.Join(err, readErr)
	}
	return texts, err
}
