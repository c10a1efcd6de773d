package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"net/textproto"
	"strings"
	"unicode"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Part is a file in a multipart form.
type Part struct {
	Field, Name, ContentType string
	Content                  io.Reader
}

// Upload makes a call whose body is a form with one file, which is streamed.
func Upload[T any](ctx context.Context, client *Client, r *wire.Request, part Part, opts []api.CallOption) (*T, error) {
	switch {
	case strings.TrimSpace(part.Name) == "":
		request.Check(r, &request.FieldError{Field: "the file name", Problem: "is required"})
	case strings.ContainsFunc(part.Name, unicode.IsControl):
		request.Check(r, &request.FieldError{Field: "the file name", Problem: "holds a control character"})
	case part.Content == nil:
		request.Check(r, &request.FieldError{Field: part.Field, Problem: "is required"})
	}

	var frame bytes.Buffer
	form := multipart.NewWriter(&frame)
	_, err := form.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {multipart.FileContentDisposition(part.Field, part.Name)},
		"Content-Type":        {part.ContentType},
	})
	head := frame.Len()
	request.Check(r, cmp.Or(err, form.Close()))
	request.Body(r, form.FormDataContentType(), nil)

	var content *body
	measuring, w := watch(ctx, client.settings.Timeout)
	err = orGiveUp(measuring, func() { content = newBody(part.Content, frame.Bytes()[:head], frame.Bytes()[head:]) })
	w.stop()
	if err != nil {
		return nil, fmt.Errorf("%s: %s: not sent: %w", client.vendor.Name, r.Operation.ID, w.explain(err))
	}
	return result[T](ctx, client, &call{request: r, body: content}, nil, opts)
}
