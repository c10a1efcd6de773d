package drift_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

func asJSON(t testing.TB, document []byte) []byte {
	t.Helper()
	doc, err := openapi3.NewLoader().LoadFromData(document)
	require.NoError(t, err)
	data, err := json.MarshalIndent(doc, "", "\t")
	require.NoError(t, err)
	return data
}

func TestDocumentIsReadHoweverItWasSaved(t *testing.T) {
	document := published(t, "[open, shipped]", "[open, shipped, expédié]")
	for format, document := range map[string][]byte{"YAML": document, "JSON": asJSON(t, document)} {
		for name, text := range map[string]encoding.Encoding{
			"UTF-8":            unicode.UTF8,
			"UTF-8 with a BOM": unicode.UTF8BOM,
			"UTF-16LE":         unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			"UTF-16BE":         unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		} {
			t.Run(format+" with CRLF in "+name, func(t *testing.T) {
				saved, err := text.NewEncoder().Bytes(bytes.ReplaceAll(document, []byte("\n"), []byte("\r\n")))
				require.NoError(t, err)
				findings := compare(t, nil, saved).Findings
				require.Len(t, findings, 1)
				assert.Equal(t, "expédié", findings[0].Name)
			})
		}
	}
}

func TestWhatIsNoOpenAPI3DocumentIsRefusedWithTheCause(t *testing.T) {
	for document, want := range map[string]string{
		"":                       "does not declare openapi",
		`{"swagger": "2.0"}`:     "does not declare openapi",
		`{"openapi": "3.0.0"}`:   "has no paths",
		`{"openapi": "3.0.0", "`: "unexpected end",
		"\n<!doctype html>":      "web page",
		"{\x00}\x00":             "UTF-16 without a byte-order mark",
		"\ntitle: Caf\xe9":       "line 2 is not UTF-8",
	} {
		err := new(drift.Vendor).Add("shop.json", []byte(document))
		require.Error(t, err, "%q", document)
		assert.Regexp(t, `^shop.json: .*`+want+`.*\n\tfix: `, err.Error())
	}
}

func TestReferenceToAnotherHostIsNotFollowed(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the reference was followed") }))
	defer server.Close()
	err := new(drift.Vendor).Add("shop.yaml", published(t, gift, "gift: { $ref: '"+server.URL+"/gift.json' }"))
	assert.ErrorContains(t, err, "external reference")
}

func TestSeveralDocumentsMakeOneAPI(t *testing.T) {
	lists, single := published(t, "  /orders/{key}:", "  x-elsewhere:"), published(t, "  /orders:", "  x-elsewhere:")
	assert.Empty(t, compare(t, nil, lists, single).Findings)
	assert.Contains(t, compare(t, nil, lists).Text(), "name that file too")
}

func TestTwoVersionsOfADocumentAreRefused(t *testing.T) {
	var vendor drift.Vendor
	require.NoError(t, vendor.Add("old.yaml", published(t)))
	assert.ErrorContains(t, vendor.Add("new.yaml", published(t)), "is in old.yaml too")
}

func TestDocumentOfAnotherAPIIsRefused(t *testing.T) {
	var vendor drift.Vendor
	require.NoError(t, vendor.Add("zoo.yaml", []byte("{ openapi: 3.1.0, paths: { /zebras: { get: {} } } }")))
	_, err := drift.Compare(spectest.Load(t), &vendor)
	assert.ErrorContains(t, err, "none of the operations of shop")
}

func FuzzAnyDocumentIsComparedOrRefusedSafely(f *testing.F) {
	f.Add(published(f))
	f.Add(asJSON(f, published(f)))
	f.Add([]byte("{ openapi: 3.1.0, paths: { /a: null, /orders: { get: { parameters: [null] }, post: { requestBody: { content: { application/json: null } } } } } }"))
	ours := spectest.Load(f)
	f.Fuzz(func(t *testing.T, document []byte) {
		var vendor drift.Vendor
		if err := vendor.Add("shop.yaml", document); err != nil {
			assert.NotRegexp(t, obeyed, err.Error())
		} else if findings, err := drift.Compare(ours, &vendor); err == nil {
			assert.NotRegexp(t, obeyed, drift.Report{Findings: findings}.Text())
		}
	})
}
