package commercefake

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"os"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const (
	// maxFiles is the most files that a list shows and that a fulfilment names.
	maxFiles = 10
	// maxInMemory is the size from which an upload is kept on disk.
	maxInMemory = 64 << 10
)

type file struct {
	commerce.FileInfo

	content io.ReaderAt
	size    int64
}

// attachment is the file as a deal or a quote shows it.
func (u *file) attachment(ref commerce.AttachmentRef) commerce.Attachment {
	return commerce.Attachment{DocumentReferenceID: ref.DocumentReferenceID, DocumentType: ref.DocumentType, DocumentNote: u.Description}
}

// filesOf returns the files of the deal or the quote with this key, or nil if there is none of that type.
func (f *Fake) filesOf(owner commerce.FileOwnerType, key string) *[]*file {
	if d := f.deals[key]; d != nil && owner == commerce.FileOwnerTypeDeal {
		return &d.files
	}
	if q := f.quotes.byKey[key]; q != nil && owner == commerce.FileOwnerTypeQuote {
		return &q.files
	}
	return nil
}

// UploadFile attaches a PDF to a deal or a quote.
func (f *Fake) UploadFile(_ context.Context, r server.UploadFileRequestObject) (server.UploadFileResponseObject, error) {
	p := r.Params
	owned := f.filesOf(p.AssociatedObjectType, p.AssociatedReferenceID)
	if owned == nil {
		return nil, fake.Refuse(commerce.ErrUploadFileNoReference, fmt.Sprintf("No %s has this reference.", p.AssociatedObjectType))
	}
	upload := &file{FileInfo: commerce.FileInfo{
		DocumentType:          commerce.AttachmentTypeOther,
		Description:           p.Description,
		UploadedOn:            f.today().date(),
		AssociatedObjectType:  p.AssociatedObjectType,
		AssociatedReferenceID: p.AssociatedReferenceID,
	}}
	var err error
	if f.env.Unlocked(func() { err = upload.receive(r.Body) }); err != nil {
		return nil, err
	}
	upload.DocumentReferenceID = f.next("DOC-")
	f.files[upload.DocumentReferenceID] = upload
	*owned = append(*owned, upload)
	f.env.Record(upload.DocumentReferenceID, "")
	return server.UploadFile201JSONResponse{DocumentReferenceID: upload.DocumentReferenceID}, nil
}

// receive reads the form's one part, in constant memory.
func (u *file) receive(form *multipart.Reader) error {
	part, err := form.NextPart()
	if err != nil || part.FormName() != "file" {
		return fake.Refuse(commerce.ErrUploadFileNotPDF, `The form must have one part, named "file".`)
	}
	head, err := io.ReadAll(io.LimitReader(part, maxInMemory))
	if err == nil && !bytes.HasPrefix(head, []byte("%PDF-")) {
		return fake.Refuse(commerce.ErrUploadFileNotPDF, "")
	}
	u.DocumentName, u.content, u.size = part.FileName(), bytes.NewReader(head), int64(len(head))
	if err == nil && len(head) == maxInMemory {
		u.content, u.size, err = spool(io.MultiReader(bytes.NewReader(head), part))
	}
	if err != nil {
		return fake.Refuse(commerce.ErrUploadFileNotStored, "The file could not be stored: "+err.Error())
	}
	return nil
}

// spool copies content to a temporary file, which [discard] gets rid of.
func spool(content io.Reader) (*os.File, int64, error) {
	stored, err := os.CreateTemp("", "partnerbill-sandbox-*.pdf")
	if err != nil {
		return nil, 0, fmt.Errorf("creating a file: %w", err)
	}
	// Where an open file can lose its name, nothing is left behind even if the process is killed.
	_ = os.Remove(stored.Name())
	size, err := io.Copy(stored, content)
	if err != nil {
		discard(stored)
		return nil, 0, fmt.Errorf("copying the upload: %w", err)
	}
	return stored, size, nil
}

func discard(stored *os.File) {
	_ = stored.Close()
	_ = os.Remove(stored.Name())
}

// Close frees the disk space of large uploads.
func (f *Fake) Close() {
	for _, upload := range f.files {
		if stored, ok := upload.content.(*os.File); ok {
			discard(stored)
		}
	}
}

// ListFiles returns the first ten files of a deal or a quote.
func (f *Fake) ListFiles(_ context.Context, r server.ListFilesRequestObject) (server.ListFilesResponseObject, error) {
	key := r.AssociatedReferenceID
	list := server.ListFiles200JSONResponse{}
	if owned := cmp.Or(f.filesOf(commerce.FileOwnerTypeDeal, key), f.filesOf(commerce.FileOwnerTypeQuote, key)); owned != nil {
		listed := fake.Listed(f.env, *owned, func(u *file) string { return u.DocumentReferenceID })
		for _, upload := range listed[:min(len(listed), maxFiles)] {
			list = append(list, upload.FileInfo)
		}
	}
	return list, nil
}

// DownloadFile returns the bytes that were uploaded.
func (f *Fake) DownloadFile(_ context.Context, r server.DownloadFileRequestObject) (server.DownloadFileResponseObject, error) {
	upload := f.files[r.DocumentReferenceID]
	if upload == nil {
		return nil, fake.RefuseStatus(http.StatusNotFound, "No file has this reference.")
	}
	content := io.NewSectionReader(upload.content, 0, upload.size)
	return server.DownloadFile200ApplicationPDFResponse{Body: content, ContentLength: upload.size}, nil
}
