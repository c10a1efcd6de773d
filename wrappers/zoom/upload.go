package zoom

import (
	"context"
	"io"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Upload streams a PDF to Zoom, and does not close content.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the file may be there: see [Files.List].
// After a 401 or a 429 it can be sent again only if content can seek, as an [*os.File] can.
//
// POST /commerce/file
func (f *Files) Upload(ctx context.Context, params commerce.UploadFileParams, name string, content io.Reader, opts ...api.CallOption) (*commerce.FileReceipt, error) {
	part := pipeline.Part{Field: "file", Name: name, ContentType: "application/pdf", Content: content}
	return pipeline.Upload[commerce.FileReceipt](ctx, f.c, commerce.NewUploadFileRequestWithBody(params, "", nil), part, opts)
}
