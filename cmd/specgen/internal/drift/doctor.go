package drift

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/textfile"
)

// doctorFormat is the version of the doctor's JSON that is understood here.
const doctorFormat = 1

// ErrNotTheDoctors is the error for a file that is no report of the doctor's, in any format.
var ErrNotTheDoctors = errors.New("it is no report of partnerbill doctor")

// Diagnosis is what partnerbill doctor --format json has seen in the vendors' live replies.
type Diagnosis struct {
	Format   int `json:"doctor_format"`
	Sections []struct {
		Title  string        `json:"title"`
		Checks []doctorCheck `json:"checks"`
	} `json:"sections"`
}

type doctorCheck struct {
	Verdict     string        `json:"verdict"`
	API         string        `json:"api"` // empty unless it is of one read
	Name        string        `json:"name"`
	Detail      string        `json:"detail"`
	Differences []observation `json:"differences"`
}

// observation is a difference as the doctor reports it, with a path such as $.lines[].sku.
type observation struct {
	Kind Kind   `json:"kind"`
	Path string `json:"path"`
	Name string `json:"name"`
	Got  string `json:"got"`
}

// ReadDiagnosis reads the doctor's report, in UTF-8 or in UTF-16 with a byte-order mark.
func ReadDiagnosis(file string, data []byte) (*Diagnosis, error) {
	var d Diagnosis
	data, err := textfile.Decode(data)
	switch {
	case err != nil:
		err = fmt.Errorf("%w: %w", ErrNotTheDoctors, err)
	case bytes.HasPrefix(data, []byte("partnerbill ")):
		err = errors.New("it is the doctor's report as text")
	case !bytes.Contains(data, []byte(`"doctor_format"`)):
		err = ErrNotTheDoctors
	default:
		if err = json.Unmarshal(data, &d); err == nil && d.Format != doctorFormat {
			err = fmt.Errorf("it has format %d, and this specgen reads format %d", d.Format, doctorFormat)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n\tfix: give the whole standard output of partnerbill doctor --all --format json", printable(file), err)
	}
	return &d, nil
}

// Compare returns the lines of the specs that the doctor's replies contradict. What the specs have gained since is no difference.
func (d *Diagnosis) Compare(specs []*spec.Spec) (Report, error) {
	var names []string
	for _, s := range specs {
		names = append(names, s.Name)
	}
	report, book, compared := Report{API: strings.Join(names, ", ")}, newLedger(), 0
	for _, section := range d.Sections {
		// A vendor's section has the name that its APIs' names start with.
		if !slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, strings.ToLower(section.Title)) }) {
			continue
		}
		for _, check := range section.Checks {
			i := slices.Index(names, check.API)
			gap := Gap{API: cmp.Or(check.API, section.Title), Check: check.Name, Why: check.Detail, Failed: check.Verdict == "fail"}
			switch {
			case i < 0 && (check.API != "" || check.Verdict == "ok"): // of another API, or of a token that works
			case i < 0, check.Verdict == "skip", gap.Failed && len(check.Differences) == 0:
				report.Gaps = append(report.Gaps, gap)
			default:
				compared++
				if err := (&comparison{Spec: specs[i], ledger: book}).observed(check); err != nil {
					return Report{}, fmt.Errorf("%s\n\tfix: compare with the specs of the partnerbill that made the report", printable(err.Error()))
				}
			}
		}
	}
	if compared == 0 {
		return Report{}, fmt.Errorf("the doctor got no reply from %s\n\tfix: mend what it reports, and run it again", report.API)
	}
	report.Findings = book.findings()
	return report, nil
}

func (c *comparison) observed(check doctorCheck) error {
	ops := c.Operations()
	i := slices.IndexFunc(ops, func(op spec.Operation) bool { return op.ID == check.Name })
	if i < 0 {
		return fmt.Errorf("%s has no operation %s", c.Name, check.Name)
	}
	_, reply := c.ReplySchema(ops[i])
	for _, seen := range check.Differences {
		m, schema := c.follow(reply, seen.Path)
		if schema == nil {
			return fmt.Errorf("the reply of %s has no %s", check.Name, seen.Path)
		}
		use := Use{Operation: ops[i].Method + " " + ops[i].Path, In: inReply, Path: strings.TrimLeft(seen.Path, "$.")}
		if err := c.observation(seen, m, schema, use); err != nil {
			return err
		}
	}
	return nil
}

// follow returns the schema at one of the doctor's paths, or nil, and the last field on the way.
func (c *comparison) follow(schema *spec.Node, path string) (member, *spec.Node) {
	m := member{name: inReply, node: schema}
	for _, step := range strings.Split(strings.ReplaceAll(path, "[]", ".[]"), ".")[1:] {
		switch step {
		case "[]":
			schema = c.Keyword(schema, "items")
		case "*":
			schema = c.Keyword(schema, "additionalProperties")
		default:
			schema = c.Field(schema, step)
			m = member{name: step, node: schema}
		}
	}
	return m, schema
}

// observation heeds no x-deviation: that says where the vendor's document is wrong, and a live reply is not.
func (c *comparison) observation(seen observation, m member, schema *spec.Node, use Use) error {
	switch seen.Kind {
	case Field:
		if c.Field(schema, seen.Name) == nil {
			c.report(Difference{Change: New, Kind: Field, Name: seen.Name, Vendor: seen.Got}.at(c.Resolve(schema)), use.field(seen.Name))
		}
	case EnumValue:
		if !slices.ContainsFunc(c.Keyword(schema, "enum").Texts(), func(known string) bool { return strings.EqualFold(known, seen.Name) }) {
			c.report(Difference{Change: New, Kind: EnumValue, Name: seen.Name}.at(c.Resolve(schema)), use)
		}
	case Type:
		// Null reads as unset, so it is no type here.
		if ours := c.Type(schema); seen.Got != "null" && !c.carries(m, ours, &shape{types: []string{seen.Got}}, use) {
			c.report(Difference{Change: Changed, Kind: Type, Name: m.name, Ours: ours, Vendor: seen.Got}.at(m.node), use)
		}
	case Date:
		c.report(Difference{Change: Changed, Kind: Date, Name: m.name, Ours: c.Keyword(schema, "format").Text(), Vendor: "unreadable"}.at(m.node), use)
	default:
		return fmt.Errorf("the report has a difference of the unknown kind %q", seen.Kind)
	}
	return nil
}
