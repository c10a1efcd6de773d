package operation

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

const (
	helpWidth  = 80
	helpIndent = "      "
)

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

// printHelp gives each parameter's text lines of its own, since the names are too long to leave it room beside them.
func (v verb) printHelp(cmd *cobra.Command, _ []string) {
	sections := append(v.about(), "Usage:\n  "+cmd.UseLine())
	if v.example != "" {
		sections = append(sections, fmt.Sprintf("To start a body:\n  %s --example > body.json", cmd.CommandPath()))
	}
	var parameters strings.Builder
	for _, id := range v.ids {
		parameters.WriteString("\n  " + id.name + "\n" + terminal.Fill(id.help, helpWidth, helpIndent, helpIndent))
	}
	own := pflag.NewFlagSet("", pflag.ContinueOnError)
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, isParameter := flag.Value.(*flagValue); !isParameter {
			own.AddFlag(flag)
		} else if value, usage := pflag.UnquoteUsage(flag); !flag.Hidden {
			parameters.WriteString("\n  " + strings.TrimSpace("--"+flag.Name+" "+value) + "\n" + terminal.Fill(usage, helpWidth, helpIndent, helpIndent))
		}
	})
	if parameters.Len() > 0 {
		sections = append(sections, "Parameters:"+parameters.String())
	}
	sections = append(sections, "Flags:\n"+own.FlagUsagesWrapped(helpWidth))
	_, _ = fmt.Fprint(cmd.OutOrStdout(), strings.Join(sections, "\n\n")) // cobra gives help no way to fail
}

// about returns the paragraphs at the top of the help.
func (v verb) about() []string {
	paragraphs := []string{paragraph(v.summary + ". " + v.description)}
	switch {
	case v.operation.Write:
		paragraphs = append(paragraphs, paragraph("This is a write. It is shown and confirmed first, and is sent at most once. "+
			"Exit status 4 means that it may have taken effect: see 'partnerbill journal'."))
	case v.operation.Paging != nil:
		paragraphs = append(paragraphs, "Every page is read. The JSON is one array, with each record as it was sent.")
	}
	facts := v.operation.Method + " " + v.operation.Path
	if len(v.operation.Scopes) > 0 {
		facts += "\n" + paragraph("Scope: "+strings.Join(v.operation.Scopes, " or "))
	}
	return append(paragraphs, facts)
}

func paragraph(text string) string { return terminal.Fill(text, helpWidth, "", "") }

// completeID says which id comes next. It asks no vendor.
func (v verb) completeID(_ *cobra.Command, args []string, _ string) (choices []cobra.Completion, _ cobra.ShellCompDirective) {
	if len(args) < len(v.ids) {
		id := v.ids[len(args)]
		choices = cobra.AppendActiveHelp(nil, id.name+": "+id.help)
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
