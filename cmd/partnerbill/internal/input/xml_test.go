package input

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// unlikeAWorkbook is where the two readers may differ: a document type, a carriage return, which encoding/xml turns into a
// line feed, a name with an empty prefix or several, and the numbers of characters, of which HTML gives some to others.
var unlikeAWorkbook = regexp.MustCompile(`<![^-\[]|\r|[<\s/"']:|:[\s/>=]|:[^\s<>="']*:|&#`)

// FuzzXML checks that whatever encoding/xml takes for well formed gives the same tags, attributes and texts.
func FuzzXML(f *testing.F) {
	f.Add(`<?xml version="1.0"?><x:w><!-- <a> --><c r='a>"b' x:s = "1&amp;2"/><t>a&lt;<![CDATA[<&amp;>]]>b</t ></x:w>`)
	f.Add(`<a b="/"><a/></a>`)
	f.Add(`<a><b c="`)
	f.Fuzz(func(t *testing.T, document string) {
		var tags []tag
		err := walkXML(document, func(t tag) error {
			tags = append(tags, t)
			return nil
		})
		var want, got []string
		text := ""
		for peer := xml.NewDecoder(strings.NewReader(document)); ; {
			token, peerErr := peer.Token()
			if errors.Is(peerErr, io.EOF) && len(want) > 0 && !unlikeAWorkbook.MatchString(document) {
				break
			} else if peerErr != nil {
				return
			}
			switch token := token.(type) {
			case xml.CharData:
				text += string(token)
			case xml.EndElement:
				want, text = append(want, fmt.Sprint(true, token.Name.Local, text)), ""
			case xml.StartElement:
				want, text = append(want, fmt.Sprint(false, token.Name.Local, "")), ""
				if n := len(token.Attr); n > 0 && len(want) <= len(tags) && !unlikeAWorkbook.MatchString(document) {
					last := token.Attr[n-1]
					i := slices.IndexFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == last.Name.Local })
					require.Equal(t, token.Attr[i].Value, tags[len(want)-1].get(last.Name.Local))
				}
			}
		}
		require.NoError(t, err)
		for _, t := range tags {
			got = append(got, fmt.Sprint(t.isEnd, t.name, t.text))
		}
		require.Equal(t, want, got)
	})
}
