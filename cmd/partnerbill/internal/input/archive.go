package input

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxUnpacked = 50 * megabyte
	// maxToken is far more than a spreadsheet puts into one tag or text. A tag takes ten times its size in memory.
	maxToken = 4 * megabyte
)

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// isOldWorkbook is true of .xls, and of an .xlsx with a password, which is wrapped in the same container.
func isOldWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged (%w): save it again, or save the sheet as CSV", err)
}

// archive has a workbook's parts by [partName]. Each can be read once, so that its size bounds the work.
type archive map[string]*zip.File

func partName(name string) string {
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

func openArchive(data []byte) (archive, error) {
	if isOldWorkbook(data) {
		return nil, errors.New("this workbook is an .xls or has a password: save the sheet as CSV, or as .xlsx without one")
	}
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	parts := archive{}
	var unpacked uint64
	for _, part := range zipped.File { // archive/zip holds each part to the size that it states
		if unpacked += min(part.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, fmt.Errorf("the workbook unpacks to over %d MB, which is the limit: save only the list's sheet", maxUnpacked/megabyte)
		}
		parts[partName(part.Name)] = part
	}
	return parts, nil
}

// tag is the start or the end of an XML element.
type tag struct {
	name       string
	attributes []xml.Attr
	isEnd      bool
	// text is what stood since the tag before. It is valid until the next.
	text []byte
}

func (t tag) starts(name string) bool { return !t.isEnd && t.name == name }
func (t tag) ends(name string) bool   { return t.isEnd && t.name == name }

func (t tag) get(attribute string) string {
	for _, a := range t.attributes {
		if a.Name.Local == attribute {
			return a.Value
		}
	}
	return ""
}

func (t tag) isSet(attribute string) bool {
	value := t.get(attribute)
	return value == "1" || value == "true"
}

// walk calls visit for each tag of a part, and holds none of them.
func (a archive) walk(name string, visit func(tag) error) error {
	part := a[name]
	if part == nil {
		return damaged(fmt.Errorf("its part %.60q is missing, or is used twice", name))
	}
	delete(a, name)
	r, err := part.Open()
	if err == nil {
		defer r.Close()
		err = walkXML(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), visit)
	}
	if err != nil {
		return damaged(err)
	}
	return nil
}

func walkXML(r io.Reader, visit func(tag) error) error {
	limited := &io.LimitedReader{R: r}
	decoder := xml.NewDecoder(limited)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // UTF-16 is UTF-8 by now
	var text []byte
	for depth, begun := 0, false; ; {
		limited.N = maxToken
		token, err := decoder.RawToken() // Token would keep every open element
		switch {
		case limited.N == 0:
			return fmt.Errorf("it has a tag or a text of over %d MB", maxToken/megabyte)
		case errors.Is(err, io.EOF) && begun && depth == 0:
			return nil
		case errors.Is(err, io.EOF):
			return io.ErrUnexpectedEOF
		case err != nil:
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			err = visit(tag{name: token.Name.Local, attributes: token.Attr})
			depth, text, begun = depth+1, text[:0], true
		case xml.EndElement:
			err = visit(tag{name: token.Name.Local, isEnd: true, text: text})
			depth, text = depth-1, text[:0]
		}
		if err != nil {
			return err
		}
	}
}

// relations calls visit for each part that the part from refers to, with the last word of its type, such as "worksheet".
func (a archive) relations(from string, visit func(id, kind, part string)) error {
	folder, file := path.Split(from)
	return a.walk(folder+"_rels/"+file+".rels", func(t tag) error {
		if t.starts("Relationship") {
			target := t.get("Target")
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			visit(t.get("Id"), path.Base(t.get("Type")), partName(target))
		}
		return nil
	})
}
