package pipeline

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
)

var (
	methods = []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}
	// ownHeaders carry the credentials, say where they go, or frame the body.
	ownHeaders = []string{"Accept", "Authorization", "Content-Length", "Content-Type", "Host", "Transfer-Encoding", "User-Agent"}
)

// undescribed builds and checks a caller's own request, as generated code does for an operation of a spec.
func undescribed(vendor, server string, given api.Request) *wire.Request {
	method := strings.ToUpper(given.Method)
	path, err := escapedPath(given.Path)
	r := request.New(&wire.Operation{
		API: vendor, ID: cmp.Or(text.Line(method+" "+path), "request"), Method: method, Server: server, Path: path,
		Write: method != http.MethodGet && !given.Read, RateLabel: cmp.Or(given.RateLabel, wire.RateHeavy),
	})
	if !slices.Contains(methods, method) {
		request.Check(r, fmt.Errorf("the method %q is not one of %s", given.Method, strings.Join(methods, ", ")))
	}
	request.Check(r, err)
	request.ExtraQuery(r, given.Query)
	for name, values := range given.Header {
		if name == "" || strings.ContainsFunc(name, isNotForAHeaderName) || slices.Contains(ownHeaders, http.CanonicalHeaderKey(name)) {
			request.Check(r, fmt.Errorf("the header %q cannot be set", name))
		}
		request.Header(r, name, strings.Join(values, ", "))
	}
	if given.Body != nil {
		body, err := encodeBody(given.Body)
		request.Check(r, err)
		request.Body(r, "application/json", bytes.NewReader(body))
	}
	return r
}

func isNotForAHeaderName(r rune) bool {
	return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
}

// escapedPath refuses a path that could lead anywhere but below the base URL, and escapes what the caller has not.
func escapedPath(path string) (string, error) {
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") {
		return "", errors.New("the path must start with one slash, and have no scheme or host")
	}
	if strings.ContainsAny(path, "?#") {
		return "", errors.New("the path has a ? or a #: give parameters as the query, and escape ids")
	}
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		plain, err := url.PathUnescape(segment)
		if err != nil {
			return "", fmt.Errorf("the path has an %w", err)
		}
		if plain == "." || plain == ".." {
			return "", fmt.Errorf("the path has the segment %q", plain)
		}
		segments[i] = url.PathEscape(plain)
	}
	return strings.Join(segments, "/"), nil
}

// encodeBody refuses what encoding/json would turn into something else: bytes into base64, a reader into {}.
func encodeBody(body any) ([]byte, error) {
	data, err := request.Encode(body)
	if err != nil {
		return nil, fmt.Errorf("the body cannot be written as JSON: %w", err)
	}
	if _, isReader := body.(io.Reader); isReader || data.Kind() != '{' && data.Kind() != '[' {
		return nil, fmt.Errorf("the body, a %T, is no JSON object or list: give JSON text as a json.RawMessage", body)
	}
	return data, nil
}
