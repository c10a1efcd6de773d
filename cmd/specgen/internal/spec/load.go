// Package spec reads the files of one API into a single document whose parts remember their file and line.
package spec

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/textfile"
)

const rootFile = "openapi.yaml"

// Spec is one API, bundled: every $ref points into its own components. kin-openapi validates less across files.
type Spec struct {
	Name string // the folder under specs/
	Root *Node
}

// Load bundles specs/<name> of the project in fsys.
func Load(fsys fs.FS, name string) (*Spec, error) {
	dir := path.Join("specs", name)
	paths, err := fs.Glob(fsys, dir+"/[^.]*.y*ml") // editors and macOS leave hidden files beside the real ones
	if err != nil {
		return nil, fmt.Errorf("listing %s: %w", dir, err)
	}
	b := bundler{files: map[string]*Node{}, used: map[*Node]bool{}}
	for _, file := range paths {
		if b.files[path.Base(file)], err = parse(fsys, file); err != nil {
			return nil, err
		}
		b.names = append(b.names, path.Base(file))
	}
	root := b.files[rootFile]
	if root == nil {
		return nil, fmt.Errorf("%s/%s does not exist\n\tfix: run specgen in the project's root", dir, rootFile)
	}
	b.bundle(root)
	return &Spec{Name: name, Root: root}, errors.Join(b.faults...)
}

func parse(fsys fs.FS, file string) (*Node, error) {
	data, err := fs.ReadFile(fsys, file)
	if err != nil {
		return nil, fmt.Errorf("reading a spec: %w", err)
	}
	if data, err = textfile.Decode(data); err != nil {
		return nil, fmt.Errorf("%s: %w\n\tfix: save it as UTF-8", file, err)
	}
	var doc, second yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	if err = decoder.Decode(&doc); err == nil {
		err = decoder.Decode(&second)
	}
	if err == nil {
		return nil, fmt.Errorf("%s:%d: a second YAML document starts here\n\tfix: remove the ---", file, second.Line)
	}
	if !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w\n\tfix: indent with spaces, and quote text that has a colon, or a comma inside braces", file, err)
	}
	if len(doc.Content) == 0 || doc.Content[0].Kind != yaml.MappingNode {
		return nil, fmt.Errorf("%s:1: the file holds no mapping\n\tfix: give it paths or components, or delete it", file)
	}
	return fromYAML(doc.Content[0], file, "", 1)
}

// YAML returns the bundle as one file.
func (s *Spec) YAML() ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(s.Root), encoder.Close()); err != nil {
		return nil, fmt.Errorf("bundling %s: %w", s.Name, err)
	}
	return out.Bytes(), nil
}

// OpenAPI returns the bundle as kin-openapi reads it.
func (s *Spec) OpenAPI() (*openapi3.T, error) {
	data, err := s.YAML()
	if err != nil {
		return nil, err
	}
	doc, err := openapi3.NewLoader().LoadFromData(data)
	if err != nil {
		at, problem := s.Root, err.Error()
		if match := misfit.FindStringSubmatch(problem); match != nil {
			at, problem = cmp.Or(s.Root.At(match[2]), at), match[1]
		}
		return nil, at.Faultf("give the keyword the kind of value that OpenAPI 3.1 asks for", "%s", problem)
	}
	return doc, nil
}

// misfit matches kin-openapi's report of a value of the wrong kind. Its line is the bundle's, but its pointer leads to ours.
var misfit = regexp.MustCompile(`line \d+: (cannot construct .*?) in (/[^\s;]*)`)
