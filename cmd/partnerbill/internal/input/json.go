package input

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

var lastComma = regexp.MustCompile(`^\s*,\s*[\]}]`)

// JSON returns the one JSON value in a file of up to 10 MB, in UTF-8, with its digits and order as they are.
//
// A body goes to the vendor unseen, so this guesses no encoding, and refuses a name that stands twice in an object.
func (f Files) JSON(path string) ([]byte, error) { return read(f, path, maxSize, parseJSON) }

func parseJSON(src source) ([]byte, error) {
	text, err := src.exactText()
	if err != nil {
		return nil, err
	}
	text = insideFences(text, src.warn)
	decoder := jsontext.NewDecoder(strings.NewReader(text))
	value, err := decoder.ReadValue()
	if broken, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return nil, brokenJSON(text, int(broken.ByteOffset), explainJSON(broken, text))
	} else if err != nil {
		return nil, errors.New("the file is empty, and JSON was expected")
	}
	if rest := strings.TrimLeft(text[decoder.InputOffset():], " \t\n"); rest != "" {
		return nil, brokenJSON(text, len(text)-len(rest), "more follows the end of the value")
	}
	return value, nil
}

func explainJSON(broken *jsontext.SyntacticError, text string) string {
	at := min(int(broken.ByteOffset), len(text))
	switch {
	case errors.Is(broken, io.ErrUnexpectedEOF):
		return "it ends before a bracket or a quotation mark is closed"
	case errors.Is(broken, jsontext.ErrDuplicateName):
		return fmt.Sprintf("the name %.60q stands twice in one object", broken.JSONPointer.LastToken())
	case lastComma.MatchString(text[len(strings.TrimRight(text[:at], ", \t\n")):]):
		return "a comma stands before the closing bracket"
	}
	return broken.Err.Error()
}

func brokenJSON(text string, offset int, cause string) error {
	before := text[:min(offset, len(strings.TrimRight(text, " \t\n")))]
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return fmt.Errorf("line %d, column %d: broken JSON: %s", lineAt(text, len(before)), column, cause)
}
