package commercefake

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"io"
	"strings"
)

const (
	openXML   = "http://schemas.openxmlformats.org/"
	sheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// workbook returns the smallest .xlsx file that holds rows of text.
func workbook(rows [][]string) (*bytes.Buffer, error) {
	var book bytes.Buffer
	archive := zip.NewWriter(&book)
	for _, part := range []struct{ name, xml string }{
		{"[Content_Types].xml", `<Types xmlns="` + openXML + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + sheetType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + sheetType + `worksheet+xml"/></Types>`},
		{"_rels/.rels", relationship("officeDocument", "xl/workbook.xml")},
		{"xl/workbook.xml", `<workbook xmlns="` + openXML + `spreadsheetml/2006/main" ` +
			`xmlns:r="` + openXML + `officeDocument/2006/relationships">` +
			`<sheets><sheet name="Prices" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/sheet1.xml")},
		{"xl/worksheets/sheet1.xml", worksheet(rows)},
	} {
		w, err := archive.Create(part.name)
		if err == nil {
			_, err = io.WriteString(w, part.xml)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", part.name, err)
		}
	}
	return &book, archive.Close()
}

func relationship(kind, target string) string {
	return `<Relationships xmlns="` + openXML + `package/2006/relationships">` +
		`<Relationship Id="rId1" Type="` + openXML + `officeDocument/2006/relationships/` + kind + `" Target="` + target + `"/>` +
		`</Relationships>`
}

func worksheet(rows [][]string) string {
	var data strings.Builder
	for _, row := range rows {
		data.WriteString("<row>")
		for _, cell := range row {
			fmt.Fprintf(&data, `<c t="inlineStr"><is><t>%s</t></is></c>`, html.EscapeString(cell))
		}
		data.WriteString("</row>")
	}
	return `<worksheet xmlns="` + openXML + `spreadsheetml/2006/main"><sheetData>` + data.String() + `</sheetData></worksheet>`
}
