package spec

import (
	"slices"
	"strings"
)

// Link is an OpenAPI link: it says which values of one operation's reply another operation takes.
type Link struct {
	*Node

	From Operation
}

// Links returns the links of every operation's successes.
func (s *Spec) Links() []Link {
	var links []Link
	for _, op := range s.Operations() {
		for status, response := range op.Get("responses").Entries() {
			for _, link := range s.Resolve(response).Get("links").Entries() {
				if strings.HasPrefix(status, "2") {
					links = append(links, Link{link, op})
				}
			}
		}
	}
	return links
}

// Probe is a read as partnerbill doctor makes it.
type Probe struct {
	Method

	// Skip says why the doctor never makes the read, or is "".
	Skip string
	// Needs names the parameters that the read cannot be made without.
	Needs []string
	// Links are those that lead to the read from one that the doctor makes.
	Links []Link
}

// IsLinked reports whether the read takes its arguments from an earlier reply.
func (p Probe) IsLinked() bool {
	return len(p.Needs) > 0 || p.Op.Get("requestBody") != nil && p.Op.Get("x-doctor", "body") == nil
}

// Probes returns the reads, each after those that link to it. The stranded ones need arguments that no chain of links gives.
func (s *Spec) Probes() (ordered, stranded []Probe) {
	links := slices.DeleteFunc(s.Links(), func(l Link) bool { return l.From.Get("x-effect").Text() != "read" || whyNotProbed(l.From) != "" })
	for _, op := range s.Operations() {
		if op.Get("x-effect").Text() == "read" {
			stranded = append(stranded, s.probe(op, links))
		}
	}
	placed := map[string]bool{}
	isReady := func(p Probe) bool {
		return !p.IsLinked() || p.Skip != "" || len(p.Links) > 0 && !slices.ContainsFunc(p.Links, func(l Link) bool { return !placed[l.From.ID] })
	}
	for i := slices.IndexFunc(stranded, isReady); i >= 0; i = slices.IndexFunc(stranded, isReady) {
		ordered, placed[stranded[i].Op.ID] = append(ordered, stranded[i]), true
		stranded = slices.Delete(stranded, i, i+1)
	}
	return ordered, stranded
}

func (s *Spec) probe(op Operation, links []Link) Probe {
	p := Probe{Method: s.MethodsOf(op)[0], Skip: whyNotProbed(op)}
	for _, id := range p.IDs {
		p.Needs = append(p.Needs, id.Parameter.Get("name").Text())
	}
	for _, parameter := range p.Params {
		if parameter.Get("required").IsTrue() {
			p.Needs = append(p.Needs, parameter.Get("name").Text())
		}
	}
	for _, link := range links {
		if p.IsLinked() && link.Get("operationId").Text() == op.ID {
			p.Links = append(p.Links, link)
		}
	}
	return p
}

func whyNotProbed(op Operation) string {
	if op.Get("x-quotas") != nil {
		return "it has a quota of its own"
	}
	return op.Get("x-doctor", "skip").Text()
}
