package docs

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// commands returns what a reader runs on a page: each console block, and each Go sample that is not saved to be run later.
func (p page) commands() (commands []command) {
	for n, b := range p.blocks {
		switch {
		case b.language == "console":
			commands = append(commands, commandsOf(b.text)...)
		case b.language == "go" && b.file == "":
			commands = append(commands, command{"samples " + sampleName(p, n), b.output})
		}
	}
	return commands
}

func TestEverySamplePrintsWhatItsPageShows(t *testing.T) {
	require.NoError(t, build())
	for _, p := range pages {
		commands := p.commands()
		var lines []string
		for _, c := range commands {
			lines = append(lines, c.line)
		}
		for _, b := range p.blocks {
			if b.file != "" && (b.language == "go" || b.language == "sh") {
				assert.Contains(t, strings.Join(lines, "\n"), b.file, "no command on the page %s runs it", p.name)
			}
		}
		if len(commands) == 0 {
			continue
		}
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			for i, got := range newReader(t, p.name).run(lines...) {
				c, statusIsShown := commands[i], i+1 < len(lines) && strings.HasPrefix(lines[i+1], "echo $?")
				if got.status != 0 && !statusIsShown {
					t.Errorf("$ %s\nexits with status %d:\n%s", c.line, got.status, got.output)
				} else if c.output != "" && !shows(c.output, got.output) {
					t.Errorf("$ %s\nprints:\n%s\nbut the page shows:\n%s", c.line, got.output, c.output)
				}
			}
		})
	}
}

func TestShownOutputMayLeaveOutOnlyWhatItMarks(t *testing.T) {
	const printed = "A-1  2026-03-10  12.50\nA-2  2026-04-10  99.00\n"
	for shown, want := range map[string]bool{
		"A-1 2027-01-01 12.50\nA-2 2027-02-01 99.00": true,
		"A-1 …\n…\n":             true,
		"A-1 2026-03-10 12.50":   false,
		"A-1 2026-03-10 12.51 …": false,
		"… A-3 …":                false,
	} {
		assert.Equal(t, want, shows(shown, printed), shown)
	}
}

func TestCommandGoesOnThroughContinuedLinesAndHereDocuments(t *testing.T) {
	got := commandsOf("$ a \\\n  b |\n  c\nout\n$ cat <<'END'\n$ text\nEND\n$ d\n")

	assert.Equal(t, []command{{"a \\\n  b |\n  c\n", "out\n"}, {"cat <<'END'\n$ text\nEND\n", ""}, {"d\n", ""}}, got)
}
