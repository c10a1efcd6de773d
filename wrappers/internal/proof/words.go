package proof

import (
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// topic is what a member's name speaks of.
type topic int

const (
	none    topic = iota
	failure       // it is good when it says nothing
	success       // it is good when it is true
	code
	outcome
	message
)

// topics match a name in snake case. The first has a word anywhere in the name, as in last_error or postal_code.
// The second is a name that can only be about the reply itself.
var topics = []struct {
	topic
	anywhere, own *regexp.Regexp
}{
	{failure, regexp.MustCompile(`(^|_)(err|fault|fail|exception|problem)|errors?($|_)`), regexp.MustCompile(`^((has|is)_)?(err|fault|exception|fail(ed|ure)$)`)},
	{success, regexp.MustCompile(`(^|_)(succe|ok($|_))`), regexp.MustCompile(`^(is_)?(success|successful|succeeded|ok)$`)},
	{code, regexp.MustCompile(`codes?($|_)`), regexp.MustCompile(`^((status|result|response|return|ret|http)_?)?code$`)},
	{outcome, regexp.MustCompile(`(^|_)(status|result|outcome)`), regexp.MustCompile(`^(status|result|outcome)$`)},
	{message, regexp.MustCompile(`^(messages?|msg|reason|detail)$`), regexp.MustCompile(`^(messages?|msg|reason|detail)$`)},
}

// namesAnError matches a name that holds an error itself, as upstream_error does and failed_count does not.
var namesAnError = regexp.MustCompile(`(^|_)(error|fault|failure|exception)s?(_(message|msg|reason|code|description|details?))?$`)

var wordBreak = regexp.MustCompile(`([a-z])[-. ]?([A-Z])|([a-zA-Z])[-. ]([a-z])`)

func snakeCase(name string) string {
	const longest = 100
	return strings.ToLower(wordBreak.ReplaceAllString(name[:min(len(name), longest)], "${1}${3}_${2}${4}"))
}

func topicOf(name string) topic {
	name = snakeCase(name)
	for _, t := range topics {
		if t.anywhere.MatchString(name) {
			return t.topic
		}
	}
	return none
}

// ownTopicOf is [topicOf] for names that can only be about the reply itself.
func ownTopicOf(name string) topic {
	name = snakeCase(name)
	for _, t := range topics {
		if t.own.MatchString(name) {
			return t.topic
		}
	}
	return none
}

var (
	goodWords = []string{"ok", "success", "successful", "succeeded"}
	badWords  = []string{"error", "fail", "failed", "failure"}
	// refusalWords count under any name, in a reply that has no proof to show.
	refusalWords = slices.Concat(badWords, []string{"denied", "declined", "refused", "rejected"}, httpRefusals())
)

// httpRefusals returns the names of HTTP's errors, such as "bad gateway".
func httpRefusals() (names []string) {
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		if name := http.StatusText(status); name != "" {
			names = append(names, strings.ToLower(name))
		}
	}
	return names
}

// isLabel reports whether a member such as status_code holds a word that is no failure, as "ACTIVE" is.
func isLabel(m decode.Member) bool {
	word := decode.Scalar(m.Text)
	return m.Name != "code" && m.Text[0] == '"' && !strings.ContainsAny(word, "0123456789") &&
		ownTopicOf(m.Name) == code && topicOf(word) != failure && !isAmong(refusalWords, m.Text)
}

func isAmong(words []string, text string) bool {
	return slices.Contains(words, strings.ToLower(decode.Scalar(text)))
}

// isGood reports whether a value is plainly good: empty, 0, a 2xx number, true or a word for success.
// Under a name such as error, true is bad and false is good; under one such as success, 0 is bad.
func isGood(topic topic, text string) bool {
	value := strings.ToLower(decode.Scalar(text))
	n, isNumber := number(text)
	switch {
	case value == "true" || value == "false":
		return (value == "true") != (topic == failure)
	case isNumber && n == 0:
		return topic != success
	case isNumber:
		return 200 <= n && n < 300 || n == 1 && topic == success
	}
	return isNothing(text) || slices.Contains(goodWords, value)
}

// affirms reports whether a good value says that all went well, and does not merely keep silent. Zoom's code 200 does not.
func affirms(topic topic, text string) bool {
	return topic == code && decode.Scalar(text) == "0" || (topic == success || topic == outcome) && !isNothing(text)
}

// isBad reports whether a value plainly reports a failure. A status that is neither good nor bad does not.
func isBad(topic topic, text string, depth int) bool {
	switch topic {
	case none, message:
		return false
	case failure, success, code:
		return !isGood(topic, text)
	case outcome:
	}
	if strings.HasPrefix(text, "{") && depth < maxDepth {
		for name, child := range decode.Children(text) {
			// Each of Zoho's replies has these two, which are spared the search.
			if name == "code" && !isGood(code, child) || name != "code" && name != "description" && isBad(ownTopicOf(name), child, depth+1) {
				return true
			}
		}
	}
	value := strings.ToLower(decode.Scalar(text))
	n, _ := number(text)
	return value == "false" || n < 0 || n >= 400 || slices.Contains(badWords, value)
}

// number reads a number, quoted or not. It is only ever compared, so a float will do.
func number(text string) (float64, bool) {
	value := decode.Scalar(text)
	if value == "" || value[0] != '-' && (value[0] < '0' || value[0] > '9') {
		return 0, false
	}
	n, err := strconv.ParseFloat(value, 64)
	return n, err == nil
}

// isNothing reports whether a value is null, false, 0 or empty.
func isNothing(text string) bool {
	value := decode.Scalar(text)
	return value == "" || value == "0" || value == "false" || strings.IndexByte("{[", text[0]) >= 0 && !hasChildren(text)
}

func hasChildren(text string) bool {
	return text != "" && strings.IndexByte("{[", text[0]) >= 0 && strings.TrimSpace(text[1:len(text)-1]) != ""
}
