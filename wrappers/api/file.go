package api

import "io"

// File is a download, streamed from the vendor. Close it. A Read fails if the download breaks off, so io.EOF means that the
// file is complete. The exception is an HTTP/1 reply with neither a length nor chunks, where a broken connection looks the same
// as the end of the file.
type File struct {
	io.ReadCloser

	// Name is the vendor's name for the file, without any directory and with "-" for ":", or "" if it gave none that is safe to use.
	Name string
	// ContentType is the media type, such as "application/pdf".
	ContentType string
	// Size is the length in bytes, or -1 if it is not known.
	Size int64
}
