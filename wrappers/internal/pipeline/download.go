package pipeline

import (
	"bufio"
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
func Download(ctx context.Context, client *Client, r *wire.Request, opts []api.CallOption) (*api.File, error) {
	var file *api.File
	accept := func(c *call, resp *http.Response) (err error) {
		file, err = acceptFile(c, resp)
		return err
	}
	err := client.do(ctx, &call{request: r, download: true, accept: accept}, opts)
	return file, err
}

func acceptFile(c *call, resp *http.Response) (*api.File, error) {
	content := bufio.NewReader(resp.Body)
	resp.Body = struct {
		io.Reader
		io.Closer
	}{content, resp.Body}
	mediaType, _, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))

	if isPartial(resp) {
		_, _ = c.readAll(resp, 0)
		return nil, c.unusable(Reply{Status: resp.StatusCode, Header: resp.Header}, errors.New("the reply is only a part of the file"))
	}
	first, err := firstByte(content)
	if err == nil && !isMessage(mediaType, first) {
		c.watchdog.suspend()
		c.capture(resp, "")
		return &api.File{ReadCloser: c.stream(resp.Body), Name: fileName(resp.Header), ContentType: mediaType, Size: resp.ContentLength}, nil
	}

	body, _ := c.readAll(resp, maxErrorBody)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, c.brokeOff(c.watchdog.explain(err))
	}
	reply := Reply{Status: resp.StatusCode, Header: resp.Header, Body: body}
	if refusal, coded := c.readRefusal(reply); coded || refusal.Message != "" {
		return nil, c.refused(reply, refusal)
	}
	return nil, c.unusable(reply, errors.New("the reply is no file, which may not be ready yet"))
}

// isPartial reports whether a reply is a range of a file, which the client never asks for, and less than the whole.
func isPartial(resp *http.Response) bool {
	span := resp.Header.Get("Content-Range")
	whole := fmt.Sprintf("bytes 0-%d/%d", resp.ContentLength-1, resp.ContentLength)
	return (resp.StatusCode == http.StatusPartialContent || span != "") && span != whole
}

// firstByte looks past white space and a byte order mark, however the network has split them, and consumes nothing.
func firstByte(content *bufio.Reader) (byte, error) {
	for n := 1; ; n++ {
		start, err := content.Peek(n)
		if err != nil {
			return 0, err
		}
		if b := start[n-1]; strings.IndexByte("\uFEFF \t\r\n", b) < 0 {
			return b, nil
		}
	}
}

// isMessage reports whether a reply is JSON, XML or HTML. The files are PDF, CSV, spreadsheets and archives, which never
// begin so; their Content-Type is not documented, and an error's is not to be trusted.
func isMessage(mediaType string, first byte) bool {
	return mediaType == "text/html" || strings.IndexByte("{[<", first) >= 0
}

func fileName(header http.Header) string {
	_, params, _ := mime.ParseMediaType(header.Get("Content-Disposition"))
	name := params["filename"]
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	name = strings.ReplaceAll(name, ":", "-") // on Windows, a colon names a drive or a stream
	unprintable := func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar }
	if name == "." || !filepath.IsLocal(name) || strings.ContainsFunc(name, unprintable) {
		return ""
	}
	return name
}

// stream is a download's body. It is made of funcs, through which fmt cannot reach the call's token.
type stream struct {
	onRead  func([]byte) (int, error)
	onClose func() error
}

func (s stream) Read(p []byte) (int, error) { return s.onRead(p) }
func (s stream) Close() error               { return s.onClose() }

// stream runs the watchdog only during a Read, so a slow caller is no stall.
func (c *call) stream(body io.ReadCloser) *stream {
	return &stream{
		onRead: func(p []byte) (int, error) {
			c.watchdog.wind()
			n, err := body.Read(p)
			c.watchdog.suspend()
			if err != nil && err != io.EOF { //nolint:errorlint // only io.EOF itself means whole
				err = fmt.Errorf("%s: %s: %w", c.vendor.Name, c.op.ID, c.brokeOff(c.watchdog.explain(err)))
			}
			return n, err
		},
		onClose: func() error {
			defer c.watchdog.stop()
			return body.Close()
		},
	}
}
