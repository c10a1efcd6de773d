package decode

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/bits"
	"strings"
)

// maxDepth is far beyond any real reply, and keeps a hostile one from exhausting the stack.
const maxDepth = 200

var errTooDeep = fmt.Errorf("it is nested over %d deep", maxDepth)

// scanner reads the JSON of RFC 8259 from a string. What it returns are substrings wherever they can be.
type scanner struct {
	src   string
	pos   int
	depth int
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.pos < len(s.src); s.pos++ {
		if c := s.src[s.pos]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (s *scanner) syntaxError() error {
	if s.pos >= len(s.src) {
		return errors.New("the JSON ends too early")
	}
	return fmt.Errorf("%q at byte %d is not valid JSON", s.src[s.pos:s.pos+1], s.pos)
}

// accept consumes word if it comes next.
func (s *scanner) accept(word string) bool {
	if !strings.HasPrefix(s.src[s.pos:], word) {
		return false
	}
	s.pos += len(word)
	return true
}

// open consumes the bracket that peek has seen, and reports whether anything stands before the closing one.
func (s *scanner) open(closing byte) (more bool, err error) {
	if s.depth++; s.depth > maxDepth {
		return false, errTooDeep
	}
	s.pos++
	if s.peek() == closing {
		return s.next(closing)
	}
	return true, nil
}

// next consumes what follows a member or an element, and reports whether there is another.
func (s *scanner) next(closing byte) (more bool, err error) {
	switch s.peek() {
	case ',':
		s.pos++
		return true, nil
	case closing:
		s.pos++
		s.depth--
		return false, nil
	}
	return false, s.syntaxError()
}

// key reads a member's name and its colon.
func (s *scanner) key() (string, error) {
	if s.peek() != '"' {
		return "", s.syntaxError()
	}
	name, err := s.quoted()
	if err != nil {
		return "", err
	}
	if s.peek() != ':' {
		return "", s.syntaxError()
	}
	s.pos++
	return name, nil
}

// plainRun returns how many bytes of s stand before its first quote, backslash or control character.
// Most of a reply is strings, so it tests eight bytes at a time.
func plainRun(s string) (n int) {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(s); n += 8 {
		b := s[n : n+8]
		word := uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
			uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
		// A subtraction sets the high bit of each ASCII byte that is sought. It disturbs only the bytes after the first.
		if found := (((word ^ ones*'"') - ones) | ((word ^ ones*'\\') - ones) | (word - ones*' ')) &^ word & highBits; found != 0 {
			return n + bits.TrailingZeros64(found)/8
		}
	}
	for n < len(s) && s[n] >= ' ' && s[n] != '"' && s[n] != '\\' {
		n++
	}
	return n
}

// quoted reads the string that peek has seen.
func (s *scanner) quoted() (string, error) {
	rest := s.src[s.pos+1:]
	if n := plainRun(rest); n < len(rest) && rest[n] == '"' {
		s.pos += n + 2
		return rest[:n], nil
	}
	return s.escaped()
}

// escaped finds the end of a string that is not plain, and leaves its contents to encoding/json.
func (s *scanner) escaped() (string, error) {
	start := s.pos
	for s.pos++; s.pos < len(s.src) && s.src[s.pos] != '"'; s.pos++ {
		if s.src[s.pos] == '\\' {
			s.pos++
		}
	}
	if s.pos >= len(s.src) {
		return "", s.syntaxError()
	}
	s.pos++
	var text string
	if err := json.Unmarshal([]byte(s.src[start:s.pos]), &text); err != nil {
		return "", fmt.Errorf("the string at byte %d is not valid JSON: %w", start, err)
	}
	return text, nil
}

func (s *scanner) number() (string, error) {
	start := s.pos
	s.skip('-')
	ok := s.skip('0') || s.digits()
	if ok && s.skip('.') {
		ok = s.digits()
	}
	if ok && (s.skip('e') || s.skip('E')) {
		_ = s.skip('+') || s.skip('-')
		ok = s.digits()
	}
	if !ok {
		return "", s.syntaxError()
	}
	return s.src[start:s.pos], nil
}

// skip is [scanner.accept] for one byte.
func (s *scanner) skip(c byte) bool {
	if s.pos < len(s.src) && s.src[s.pos] == c {
		s.pos++
		return true
	}
	return false
}

func (s *scanner) digits() bool {
	start, end := s.pos, s.pos
	for end < len(s.src) && s.src[end]-'0' <= 9 {
		end++
	}
	s.pos = end
	return end > start
}

// raw reads any value, and returns it as it was written.
func (s *scanner) raw() (text string, err error) {
	c := s.peek()
	start := s.pos
	switch {
	case c == '"':
		_, err = s.quoted()
	case c == '{':
		err = s.skipAll('}')
	case c == '[':
		err = s.skipAll(']')
	case !s.accept("true") && !s.accept("false") && !s.accept("null"):
		_, err = s.number()
	}
	if err != nil {
		return "", err
	}
	return s.src[start:s.pos], nil
}

func (s *scanner) skipAll(closing byte) error {
	more, err := s.open(closing)
	for ; more; more, err = s.next(closing) {
		if closing == '}' {
			if _, err := s.key(); err != nil {
				return err
			}
		}
		if _, err := s.raw(); err != nil {
			return err
		}
	}
	return err
}
