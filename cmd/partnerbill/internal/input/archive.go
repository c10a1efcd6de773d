package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxUnpacked = 50 * megabyte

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

// walk calls visit for each tag of a part.
func (a archive) walk(name string, visit func(tag) error) error {
	part := a[name]
	if part == nil {
		return damaged(fmt.Errorf("its part %.60q is missing, or is used twice", name))
	}
	delete(a, name)
	document, err := unpack(part)
	if err == nil {
		err = walkXML(document, visit)
	}
	if err != nil {
		return damaged(err)
	}
	return nil
}

// unpack returns a part as UTF-8.
func unpack(part *zip.File) (string, error) {
	r, err := part.Open()
	if err != nil {
		return "", err
	}
	defer r.Close()
	var text strings.Builder
	text.Grow(int(part.UncompressedSize64)) //nolint:gosec // it is within the limit
	if _, err := io.Copy(&text, transform.NewReader(r, unicode.BOMOverride(transform.Nop))); err != nil {
		return "", err
	}
	if !utf8.ValidString(text.String()) {
		return "", errors.New("its text is neither UTF-8 nor UTF-16")
	}
	return text.String(), nil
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
