package zoom

import (
	"context"
	"io"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Files is the documents attached to deals and quotes.
type Files struct{ c *pipeline.Client }

// Upload streams a PDF to Zoom, and does not close content.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the file may be there: see [Files.List].
// After a 401 or a 429 it can be sent again only if content can seek, as an [*os.File] can.
//
// POST /commerce/file
func (f *Files) Upload(ctx context.Context, params commerce.UploadFileParams, name string, content io.Reader, opts ...api.CallOption) (*commerce.FileReceipt, error) {
	part := pipeline.Part{Field: "file", Name: name, ContentType: "application/pdf", Content: content}
	return pipeline.Upload(ctx, f.c, commerce.NewUploadFileRequestWithBody(params, "", nil), part, judgeFile, opts)
}

// List gets the files of the deal or quote with that reference.
//
// Zoom gives at most 10, and has no further page.
//
// GET /commerce/files/{associatedReferenceId}/details
func (f *Files) List(ctx context.Context, referenceID string, opts ...api.CallOption) ([]commerce.FileInfo, error) {
	files, err := pipeline.JSON[[]commerce.FileInfo](ctx, f.c, commerce.NewListFilesRequest(referenceID), opts)
	if err != nil {
		return nil, err
	}
	return *files, nil
}

// Download streams a file that was uploaded. Close it.
//
// GET /commerce/files/{documentReferenceId}
func (f *Files) Download(ctx context.Context, documentReferenceID string, opts ...api.CallOption) (*api.File, error) {
	return pipeline.Download(ctx, f.c, commerce.NewDownloadFileRequest(documentReferenceID), opts)
}

func judgeFile(r *commerce.FileReceipt) (pipeline.Refusal, bool) {
	return standing{}.receipt(r.DocumentReferenceID)
}
