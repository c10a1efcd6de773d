package secret

import "strings"

const spaces = " \t\r\n"

// members finds the secrets by their names, in text that no decoder would read: JSON that is cut short, or is quoted in a page.
func (s Set) members(text string) (found []span) {
	for at, nameStart := 0, 0; ; nameStart = at {
		quote := strings.IndexByte(text[at:], '"')
		if quote < 0 {
			return found
		}
		name := text[nameStart : at+quote]
		at += quote + 1
		if value, isName := afterColon(text, at); isName && nameStart > 0 && s.IsName(decoded(name, jsonEscapes).text) {
			found, at = appendValue(found, text, value)
		}
	}
}

// afterColon returns where the value begins, if text[at:] begins with a colon.
func afterColon(text string, at int) (value int, ok bool) {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text[at:], spaces), ":")
	return len(text) - len(strings.TrimLeft(rest, spaces)), ok
}

// appendValue adds each string and number of the value that begins at text[at], and returns where that value ends.
func appendValue(found []span, text string, at int) (_ []span, end int) {
	for depth := 0; at < len(text); {
		end = at + 1
		switch c := text[at]; {
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		case c == '"':
			inside := span{end, endOfString(text, end)}
			end = min(inside.end+1, len(text))
			if _, isName := afterColon(text, end); inside.end > inside.start && (depth == 0 || !isName) {
				found = append(found, inside)
			}
		case c == '\\': // JSON within a string: all the rest of that string goes
			end = endOfString(text, at)
			return append(found, span{at, end}), end
		case !strings.ContainsRune(spaces+",:", rune(c)):
			for end < len(text) && !strings.ContainsRune(spaces+`,{}[]"`, rune(text[end])) {
				end++
			}
			if word := text[at:end]; word != "true" && word != "false" && word != "null" {
				found = append(found, span{at, end})
			}
		}
		if at = end; depth <= 0 {
			break
		}
	}
	return found, at
}

// endOfString returns the place of the first quotation mark from text[at] on that is not escaped, or else the text's end.
func endOfString(text string, at int) int {
	for ; at < len(text) && text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return min(at, len(text))
}
