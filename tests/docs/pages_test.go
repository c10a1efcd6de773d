package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	root, _ = filepath.Abs("../..")

	// fence matches a code block, and the name that the sentence before it ends with: "Save this as `order.json`:".
	fence = regexp.MustCompile("(?ms)(?:`([\\w-]+\\.(?:go|json|sh|csv))`:\n\n)?^```(\\w*)\n(.*?)^```\n")
)

// page is the README or a page of the manual.
type page struct {
	name   string
	blocks []block
}

// block is a piece of code on a page.
type block struct {
	language, text string
	// file is the name to save it under, if the page gives one.
	file string
	// output is the text block that follows it at once, if there is one.
	output string
}

func pagePaths() ([]string, error) {
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	return append(paths, filepath.Join(root, "README.md")), err
}

func readPages() ([]page, error) {
	paths, err := pagePaths()
	if err != nil {
		return nil, err
	}
	var pages []page
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		pages = append(pages, page{strings.TrimSuffix(filepath.Base(path), ".md"), blocksOf(string(text))})
	}
	return pages, nil
}

func blocksOf(text string) (blocks []block) {
	rest := text
	for _, match := range fence.FindAllStringSubmatch(text, -1) {
		b := block{file: match[1], language: match[2], text: match[3]}
		between, after, _ := strings.Cut(rest, match[0])
		if b.language == "text" && between == "\n" {
			blocks[len(blocks)-1].output = b.text
		}
		blocks, rest = append(blocks, b), after
	}
	return blocks
}

// command is what a reader types, and what the page says that it prints.
type command struct{ line, output string }

var hereDocument = regexp.MustCompile(`<<-? *['"]?(\w+)`)

// commandsOf splits a console block. A command goes on after a line that ends in \ or |, and through a here-document.
func commandsOf(text string) (commands []command) {
	var continues bool
	var terminator string
	for line := range strings.Lines(text) {
		if !continues && (strings.HasPrefix(line, "$ ") || len(commands) == 0) {
			commands, line, continues = append(commands, command{}), strings.TrimPrefix(line, "$ "), true
		}
		last := &commands[len(commands)-1]
		if !continues {
			last.output += line
			continue
		}
		last.line += line
		if start := hereDocument.FindStringSubmatch(line); start != nil && terminator == "" {
			terminator = start[1]
		} else if line == terminator+"\n" {
			terminator = ""
		}
		continues = terminator != "" || strings.HasSuffix(line, "\\\n") || strings.HasSuffix(line, "|\n")
	}
	return commands
}

var date = regexp.MustCompile(`\d{4}-\d\d-\d\d`)

// shows reports whether a page's output describes what was printed. On the page, "…" stands for any text and a date
// for any date. White space counts only as a break between words.
func shows(shown, printed string) bool {
	pattern := regexp.QuoteMeta(strings.Join(strings.Fields(date.ReplaceAllString(shown, "DATE")), " "))
	pattern = regexp.MustCompile(` ?… ?`).ReplaceAllString(pattern, ".*")
	return regexp.MustCompile("^" + pattern + "$").MatchString(strings.Join(strings.Fields(date.ReplaceAllString(printed, "DATE")), " "))
}
