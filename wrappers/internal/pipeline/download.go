package pipeline

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Download makes a call whose reply is a file, which is streamed.
func Download(ctx context.Context, c *Client, r *wire.Request, opts []api.CallOption) (*api.File, error) {
	var file *api.File
	accept := func(x *call, resp *http.Response) (err error) {
		file, err = acceptFile(x, resp)
		return err
	}
	err := c.do(ctx, &call{request: r, download: true, accept: accept}, opts)
	return file, err
}

func acceptFile(x *call, resp *http.Response) (*api.File, error) {
	content := bufio.NewReader(resp.Body)
	resp.Body = struct {
		io.Reader
		io.Closer
	}{content, resp.Body}
	mediaType, _, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))

	_, err := content.Peek(1)
	start, _ := content.Peek(content.Buffered())
	if err == nil && !isMessage(mediaType, start) {
		x.watchdog.suspend()
		x.capture(resp, "")
		stream := &stream{ReadCloser: resp.Body, call: x}
		return &api.File{ReadCloser: stream, Name: fileName(resp.Header), ContentType: mediaType, Size: resp.ContentLength}, nil
	}

	body, _ := x.readAll(resp, maxErrorBody)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, x.brokeOff(err)
	}
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	if refusal, ok := x.vendor.Refusal(x.redacted(reply)); ok {
		return nil, x.refused(reply, refusal)
	}
	return nil, x.unusable(reply, errors.New("the reply is no file, which may not be ready yet"))
}

// isMessage reports whether a reply is JSON, XML or HTML. The files are PDF, CSV, spreadsheets and archives, which never
// begin so; their Content-Type is not documented, and an error's is not to be trusted.
func isMessage(mediaType string, start []byte) bool {
	start = bytes.TrimLeft(start, "\uFEFF \t\r\n")
	if len(start) == 0 {
		return strings.HasSuffix(mediaType, "json") || mediaType == "text/html"
	}
	return mediaType == "text/html" || bytes.ContainsAny(start[:1], "{[<")
}

func fileName(header http.Header) string {
	_, params, _ := mime.ParseMediaType(header.Get("Content-Disposition"))
	name := params["filename"]
	name = name[strings.LastIndexAny(name, `/\:`)+1:]
	if name == "." || !filepath.IsLocal(name) || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return ""
	}
	return name
}

// stream is a download's body. The watchdog runs only during a Read, so a slow caller is no stall.
type stream struct {
	io.ReadCloser

	call *call
}

func (s *stream) Read(p []byte) (int, error) {
	s.call.watchdog.wind()
	n, err := s.ReadCloser.Read(p)
	s.call.watchdog.suspend()
	if err != nil && err != io.EOF { //nolint:errorlint // only io.EOF itself means whole
		err = fmt.Errorf("%s: %s: %w", s.call.vendor.Name, s.call.op.ID, s.call.brokeOff(err))
	}
	return n, err
}

func (s *stream) Close() error {
	defer s.call.watchdog.stop()
	return s.ReadCloser.Close()
}
