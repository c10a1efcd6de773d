package pipeline

import (
	"bytes"
	"context"
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// passwordRounds makes each guess at a password as costly as it is against a store of passwords.
const passwordRounds = 600_000

// digests identify a request as it will be sent, apart from the server, the token and a form's random boundary.
// Stored records hold them, so the recipes never change.
type digests struct {
	exact     string // of the body's bytes
	canonical string // the same whatever the order of the body's members, and however its strings are escaped
	// all also has those that an earlier release may have stored for the request. None but the two above is ever stored.
	all []string
}

// orderings each give one form of a JSON body. The second release's command sent the first, and the last is the canonical one.
var orderings = [][]jsontext.Options{
	{jsontext.ReorderRawObjects(true), jsontext.PreserveRawStrings(true)},
	{jsontext.ReorderRawObjects(true), jsontext.PreserveRawStrings(false)},
}

func (c *call) digests(ctx context.Context) (d digests, err error) {
	header, boundary := withoutBoundary(c.request.Header)
	head := appendHeader(append(make([]byte, 0, 256), c.op.Method+" "+c.request.Path+"?"+c.request.Query.Encode()+"\n"...), header)
	sum := sha256.New()
	sum.Write(head)
	var sums [][]byte
	if _, inMemory := c.body.source.(*bytes.Reader); inMemory && boundary == "" { // JSON, or no body
		sum.Write(c.content)
		sums = append(sums, sum.Sum(nil))
		for _, ordering := range orderings {
			ordered := jsontext.Value(bytes.Clone(c.content))
			_ = ordered.Format(ordering...) // what is no valid JSON stays as it is
			sum.Reset()
			sum.Write(head)
			sum.Write(ordered)
			sums = append(sums, sum.Sum(nil))
		}
	} else {
		if err := c.readBody(ctx, func(body io.Reader) error { return digestBody(sum, body, boundary) }); err != nil {
			return d, err
		}
		sums = append(sums, sum.Sum(nil))
	}

	for i, sum := range slices.CompactFunc(sums, bytes.Equal) {
		d.all = append(d.all, hex.EncodeToString(sum))
		if c.mayHoldSecrets() && c.secrets.Found() {
			// Whoever reads a record may know all of the request but its password. The rest of it is the salt.
			slow, err := pbkdf2.Key(sha256.New, string(sum), []byte("partnerbill journal"), passwordRounds, sha256.Size)
			if err != nil {
				return d, err
			}
			d.all = append(d.all, hex.EncodeToString(slow))
		}
		if d.canonical = d.all[len(d.all)-1]; i == 0 {
			d.exact = d.canonical
		}
	}
	return d, nil
}

// withoutBoundary returns the header with no form's boundary in it, and that boundary.
func withoutBoundary(header http.Header) (_ http.Header, boundary string) {
	contentType := header.Get("Content-Type")
	if !strings.HasPrefix(contentType, "multipart/") {
		return header, ""
	}
	mediaType, parameters, _ := mime.ParseMediaType(contentType)
	header = header.Clone()
	header.Set("Content-Type", mediaType)
	return header, parameters["boundary"]
}

// appendHeader ends with an empty line. No name or value holds a line break.
func appendHeader(to []byte, header map[string][]string) []byte {
	for _, name := range slices.Sorted(maps.Keys(header)) {
		for _, value := range header[name] {
			to = append(to, name+": "+value+"\n"...)
		}
	}
	return append(to, '\n')
}

func digestBody(sum io.Writer, body io.Reader, boundary string) error {
	if boundary == "" {
		_, err := io.Copy(sum, body)
		return err
	}
	for form := multipart.NewReader(body, boundary); ; {
		part, err := form.NextRawPart()
		if err == io.EOF { // not errors.Is: a form that breaks off gives a wrapped io.EOF
			return nil
		} else if err != nil {
			return err
		}
		content := sha256.New()
		if _, err := io.Copy(content, part); err != nil {
			return err
		}
		_, _ = sum.Write(content.Sum(appendHeader(nil, part.Header)))
	}
}
