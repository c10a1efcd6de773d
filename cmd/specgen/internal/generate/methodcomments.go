package generate

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

const atMostOnce = "It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have taken effect."

// Comment returns the text of the resource's comment.
func (r resource) Comment() string {
	description := strings.TrimSpace(r.Tag.Get("description").Text())
	if description == "" {
		return r.Type + " is a resource of " + r.API.Spec.Root.Get("info", "title").Text() + "."
	}
	return wrap(r.Type + " has the methods for " + midSentence(description))
}

// Comment returns the text of the comment of the struct that holds the API's resources.
func (api API) Comment() string {
	info := api.Spec.Root.Get("info")
	if summary := info.Get("summary").Text(); summary != "" {
		return api.Field + " is " + info.Get("title").Text() + ": " + midSentence(summary)
	}
	return api.Field + " is " + info.Get("title").Text() + "."
}

func midSentence(text string) string {
	if startsWithName(strings.Fields(text)) {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// Comment returns the text of the method's comment: the spec's own, with what follows from the operation added.
func (m method) Comment() string {
	text := m.ownComment()
	for _, option := range m.Options {
		end := firstFullStop.FindStringIndex(text)[1]
		text = text[:end] + " It takes the option [" + option.Name + "]." + text[end:]
	}
	if m.Op.Get("x-effect").Text() == "write" && !strings.Contains(text, "sent at most once") {
		text += "\n\n" + atMostOnce
	}
	return m.withRoute(text)
}

var (
	firstFullStop = regexp.MustCompile(`(?m)\.$|\z`)
	pageOf        = regexp.MustCompile(`one page of (?:the )?(\w+(?: \w+){0,2})\.`)
)

// AllComment returns the text of the comment of the method that yields every page. It shares all but the first paragraph.
func (m method) AllComment() string {
	if own := strings.TrimSpace(m.Settings.Get("all-comment").Text()); own != "" {
		return m.withRoute(own)
	}
	_, rest, _ := strings.Cut(m.ownComment(), "\n\n")
	first := m.All + " yields the " + m.itemsNoun() + " of every page. If a page fails, it yields the error and stops."
	return m.withRoute(strings.TrimSpace(first + "\n\n" + rest))
}

// EverythingComment returns the text of the comment of the method that makes the passes of x-whole.
func (m method) EverythingComment() string {
	return m.withRoute(strings.Join([]string{
		wrap(m.Everything + " yields all " + m.itemsNoun() + " that can be listed, each once and in no set order. " +
			"It keeps the filters that params sets, and widens those that [" + m.Resource.Type + "." + m.All + "] leaves at their defaults."),
		wrap(m.Op.Get("x-whole", "description").Text()),
		wrap("If part of the list cannot be read, the rest is still yielded, and then an error that matches [api.ErrIncomplete]."),
	}, "\n\n"))
}

// itemsNoun returns what the method's comment calls the items of a page.
func (m method) itemsNoun() string {
	first, _, _ := strings.Cut(m.ownComment(), "\n\n")
	if match := pageOf.FindStringSubmatch(first); match != nil {
		return match[1]
	}
	return "items"
}

func (m method) ownComment() string {
	verb, rest, _ := strings.Cut(oneLine(m.Op.Get("summary").Text()), " ")
	summary := strings.TrimSuffix(strings.TrimSpace(m.Name+" "+thirdPerson(strings.ToLower(verb))+" "+rest), ".") + "."
	if m.Result == spec.ResultFile {
		summary += " Close the file."
	}
	derived := wrap(summary) + "\n\n" + wrap(m.Op.Get("description").Text())
	return strings.TrimSpace(cmp.Or(m.Settings.Get("comment").Text(), derived))
}

func (m method) withRoute(text string) string {
	return strings.TrimSpace(text + "\n\n" + m.Op.Method + " " + m.Op.Path + "\n\n" + deprecation(m.Op.Node))
}

var (
	sibilant   = regexp.MustCompile(`(s|x|z|ch|sh|o)$`)
	consonantY = regexp.MustCompile(`[^aeiou]y$`)
)

func thirdPerson(verb string) string {
	switch {
	case verb == "list": // "List lists" says nothing
		return "gets"
	case sibilant.MatchString(verb):
		return verb + "es"
	case consonantY.MatchString(verb):
		return strings.TrimSuffix(verb, "y") + "ies"
	}
	return verb + "s"
}

// fullLine matches as many words as fit in a line of a comment.
var fullLine = regexp.MustCompile(`(\S.{0,124})(?: |$)`)

func wrap(text string) string {
	return strings.TrimSpace(fullLine.ReplaceAllString(oneLine(text), "$1\n"))
}

func asComment(text string) string { return "// " + strings.ReplaceAll(text, "\n", "\n// ") }
