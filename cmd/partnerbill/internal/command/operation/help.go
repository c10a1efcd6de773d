package operation

import (
	"fmt"
	"strings"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/spf13/cobra"
)

const helpWidth = 80

// shorten keeps a summary to what fits beside a command's name in a list, by leaving out its last clauses.
func shorten(summary string) string {
	const room = helpWidth - 22
	for len(summary) > room {
		end := max(strings.LastIndex(summary, ", "), strings.LastIndex(summary, ": "))
		if end < 0 {
			return summary[:max(strings.LastIndex(summary[:room], " "), 0)] + "…"
		}
		summary = summary[:end]
	}
	return summary
}

func (v verb) usage() string {
	words := []string{v.name}
	for _, id := range v.ids {
		words = append(words, id.name)
	}
	return strings.Join(words, " ")
}

// long returns the text at the top of the help of the command at path.
func (v verb) long(path string) string {
	paragraphs := []string{wrap(v.summary + ". " + v.description)}
	for _, id := range v.ids {
		paragraphs = append(paragraphs, wrap(id.name+": "+id.help))
	}
	switch {
	case v.operation.Write:
		paragraphs = append(paragraphs, wrap("This is a write. It is shown and confirmed first, and is sent at most once. "+
			"Exit status 4 means that it may have taken effect: see 'partnerbill journal'."))
	case v.operation.Paging != nil:
		paragraphs = append(paragraphs, wrap("Every page is read. The JSON is one array of the records, each as the vendor sent it."))
	}
	if v.example != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("To start a body:\n  %s --example > body.json", path))
	}
	facts := v.operation.Method + " " + v.operation.Path
	if len(v.operation.Scopes) > 0 {
		facts += "\n" + wrap("Scope: "+strings.Join(v.operation.Scopes, " or "))
	}
	return strings.Join(append(paragraphs, facts), "\n\n")
}

func wrap(paragraph string) string {
	lines := strings.Split(text.WrapSoft(strings.TrimSpace(paragraph), helpWidth), "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return strings.Join(lines, "\n")
}

// completeID says which id comes next. It asks no vendor.
func (v verb) completeID(_ *cobra.Command, args []string, _ string) (choices []cobra.Completion, _ cobra.ShellCompDirective) {
	if len(args) < len(v.ids) {
		id := v.ids[len(args)]
		choices = cobra.AppendActiveHelp(nil, id.name+": "+id.help)
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
