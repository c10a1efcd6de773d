package input

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxSettingsSize = megabyte

// Setting is a NAME=value of a .env file.
type Setting struct {
	Name, Value string

	start, end int // in the file's text, from the name to the end of the value
}

// Settings reads a .env file of up to 1 MB. A name may come twice, and then the later value counts.
//
// Values are secrets, so each is taken as it is written, and no message quotes the file. godotenv cannot stand in for
// this: it expands $, drops backslashes, and puts the rest of the file into its errors.
func (f Files) Settings(path string) ([]Setting, error) {
	return read(f, path, maxSettingsSize, func(src source) ([]Setting, error) {
		d, err := src.decode()
		if err != nil {
			return nil, err
		}
		return parseSettings(d, src.warn)
	})
}

// WithSettings returns the text of the .env file at path, with these values in place of its own or after its end.
// A file that does not exist counts as empty.
func (f Files) WithSettings(path string, changes ...Setting) (string, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return replaceSettings("", nil, changes), nil
	}
	return read(f, path, maxSettingsSize, func(src source) (string, error) {
		text, err := src.exactText()
		if err != nil {
			return "", err
		}
		old, err := parseSettings(decoded{text: text}, func(string, ...any) {})
		return replaceSettings(text, old, changes), err
	})
}

func replaceSettings(text string, old, changes []Setting) string {
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	for _, change := range changes {
		if !slices.ContainsFunc(old, func(s Setting) bool { return s.Name == change.Name }) {
			text += change.Line() + "\n"
		}
	}
	for _, s := range slices.Backward(old) {
		if i := slices.IndexFunc(changes, func(change Setting) bool { return change.Name == s.Name }); i >= 0 {
			text = text[:s.start] + changes[i].Line() + text[s.end:]
		}
	}
	return text
}

var (
	assignment  = regexp.MustCompile(`^(?:export[\t\p{Zs}]+)?([A-Za-z_][\w.-]*)[\t\p{Zs}]*=`)
	quotedValue = regexp.MustCompile(`(?s)^(?:'[^']*'|"(?:\\.|[^"\\])*")`)
	comment     = regexp.MustCompile(`[\t\p{Zs}]#`)
	ours        = regexp.MustCompile(`(?i)^(ZOOM|ZOHO|PARTNERBILL)_`)

	// These are the escapes that a shell has between double quotes.
	unescape = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\$`, `$`, "\\`", "`")
	escape   = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `$`, `\$`, "`", "\\`")
)

// IsOurSetting reports whether name begins as our settings do. Other programs may share a file, and theirs are worth no warning.
func IsOurSetting(name string) bool { return ours.MatchString(name) }

// Line returns s as a line that both [Files.Settings] and a shell read back unchanged.
func (s Setting) Line() string {
	isPlain := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._-/:+=@", r)
	}
	if strings.TrimFunc(s.Value, isPlain) == "" {
		return s.Name + "=" + s.Value
	}
	return s.Name + `="` + escape.Replace(s.Value) + `"`
}

func parseSettings(d decoded, warn func(string, ...any)) ([]Setting, error) {
	var settings []Setting
	values := map[string]string{}
	for at := 0; ; {
		rest := strings.TrimLeftFunc(d.text[at:], isBlank)
		at = len(d.text) - len(rest)
		switch {
		case rest == "":
			return settings, nil
		case rest[0] == '#':
			at += len(firstLine(rest))
			continue
		}
		s, err := parseSetting(d.text, at)
		if err == nil && d.doubt != nil && strings.ContainsFunc(s.Value, isBeyondASCII) {
			err = errors.New("the value is not UTF-8: " + nameTheEncoding)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", lineAt(d.text, at), err)
		}
		if IsOurSetting(s.Name) {
			if earlier, ok := values[s.Name]; ok && earlier != s.Value {
				warn("line %d sets a name again, and the later value counts", lineAt(d.text, at))
			}
			if strings.Contains(s.Value, "${") || strings.Contains(s.Value, "$(") {
				warn("line %d: the value is taken as it is written, and $ expands nothing", lineAt(d.text, at))
			}
		}
		settings, values[s.Name], at = append(settings, s), s.Value, s.end
	}
}

// parseSetting reads the setting that begins at text[at]. Only a comment can follow it on its line.
func parseSetting(text string, at int) (Setting, error) {
	match := assignment.FindStringSubmatchIndex(firstLine(text[at:]))
	if match == nil {
		return Setting{}, errors.New("this is neither NAME=value nor a comment that begins with #")
	}
	s, after := Setting{Name: text[at+match[2] : at+match[3]], start: at + match[2]}, text[at+match[1]:]
	value := strings.TrimLeftFunc(after, func(r rune) bool { return r != '\n' && isBlank(r) })
	first, _ := utf8.DecodeRuneInString(value)
	switch {
	case first == '"' || first == '\'':
		quoted := quotedValue.FindString(value)
		if trailing := strings.TrimFunc(firstLine(value[len(quoted):]), isBlank); quoted == "" || trailing != "" && trailing[0] != '#' {
			return Setting{}, errors.New("the value begins with a quotation mark, and does not end with its pair")
		}
		s.Value, s.end = quoted[1:len(quoted)-1], len(text)-len(value)+len(quoted)
		if first == '"' {
			s.Value = unescape.Replace(s.Value)
		}
	case unicode.Is(unicode.Quotation_Mark, first):
		return Setting{}, errors.New(`the value begins with a typographic quotation mark: use ' or "`)
	default:
		line := strings.TrimRightFunc(comment.Split(firstLine(after), 2)[0], isBlank)
		s.Value, s.end = strings.TrimLeftFunc(line, isBlank), len(text)-len(after)+len(line)
	}
	return s, nil
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// isBlank includes what cannot be seen, such as the byte-order mark of a file that was appended.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }
