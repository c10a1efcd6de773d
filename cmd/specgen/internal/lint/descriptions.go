package lint

import (
	"regexp"
	"slices"
	"strings"
)

var (
	punctuated = regexp.MustCompile(`(?s)^[\p{Lu}\d].*\.$`)
	// opening matches a description up to where its first clause must have ended.
	opening = regexp.MustCompile(`(?is)^.*?(?:[.,:;]|\b(?:whether|when|why|how|what|who|whose|whom|where|which|that|if|once|as|until)\b|$)`)
	// ownVerb matches a clause that has a subject or a verb already, so that "Name is" cannot stand before it.
	ownVerb = regexp.MustCompile(`^(?:It|This|These|They|There|If|Set|Use|Give|Needed|Required|Specifies|Indicates|Defaults)\b|` +
		`\b(?:is|are|was|were|has|have|must|can|may|will|should|does)\b`)
	// filler matches the words that tell a reader nothing beside a name.
	filler = regexp.MustCompile(`(?i)\b(?:a|an|the|its|of|zoom|zoho)\b|'s\b|\W`)
)

// wording refuses a description that would give a comment that is no sentence, or says nothing.
func (l *linter) wording() {
	for _, d := range l.Descriptions() {
		at := d.Get("description")
		text := strings.TrimSpace(at.Text())
		switch {
		case !punctuated.MatchString(text):
			l.fault(at, "start with a capital, and end with a full stop", "the description is not written as a sentence")
		case ownVerb.MatchString(opening.FindString(text)):
			l.fault(at, "start with what the thing is, as in: The last day to pay.", "%q cannot follow %q", text, d.GoName+" is")
		case repeats(text, d.GoName):
			l.fault(at, "give its unit, its default or its trap, or say what it is for", "the description only repeats the name %s", d.GoName)
		}
	}
}

// mentions refuses a description that points to nothing.
func (l *linter) mentions() {
	for _, d := range l.Descriptions() {
		if _, unknown := l.GoText(d); len(unknown) > 0 {
			l.fault(d.Get("description"), "write [field], [Schema.field] or [operationId.parameter], with wire names", "%s names nothing", unknown[0])
		}
	}
}

// repeats reports whether every word of text is filler or a part of name.
func repeats(text, name string) bool {
	return !slices.ContainsFunc(strings.Fields(filler.ReplaceAllString(text, " ")), func(word string) bool {
		return !strings.Contains(strings.ToLower(name), strings.TrimSuffix(strings.ToLower(word), "s"))
	})
}
