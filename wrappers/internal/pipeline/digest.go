package pipeline

import (
	"bytes"
	"context"
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"os"
	"slices"
	"strings"
)

// passwordRounds makes each guess at a password as costly as it is against a store of passwords.
const passwordRounds = 600_000

// digest identifies the request as it will be sent, apart from the server, the token and a form's random boundary.
// Stored records hold digests, so the recipe never changes.
func (c *call) digest(ctx context.Context) (string, error) {
	head := append(make([]byte, 0, 256), c.op.Method+" "+c.request.Path+"?"+c.request.Query.Encode()+"\n"...)
	header, boundary := c.request.Header, ""
	if contentType := header.Get("Content-Type"); strings.HasPrefix(contentType, "multipart/") {
		mediaType, parameters, _ := mime.ParseMediaType(contentType)
		header, boundary = header.Clone(), parameters["boundary"]
		header.Set("Content-Type", mediaType)
	}
	sum := sha256.New()
	sum.Write(appendHeader(head, header))

	if content, ok := c.body.source.(*bytes.Reader); ok && boundary == "" { // JSON, or no body
		unread := *content
		_, _ = unread.WriteTo(sum)
	} else if err := c.readBody(ctx, func(body io.Reader) error { return digestBody(sum, body, boundary) }); err != nil {
		return "", err
	}
	if !c.mayHoldSecrets() || !c.secrets.Found() {
		return hex.EncodeToString(sum.Sum(nil)), nil
	}
	// Whoever reads a record may know all of the request but its password. The rest of it is the salt.
	slow, err := pbkdf2.Key(sha256.New, string(sum.Sum(nil)), []byte("partnerbill journal"), passwordRounds, sha256.Size)
	return hex.EncodeToString(slow), err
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

// readBody lets read go through the body before it is sent, under the same limit on stalling.
func (c *call) readBody(ctx context.Context, read func(io.Reader) error) error {
	_, watchdog := watch(ctx, c.settings.Timeout)
	defer watchdog.stop()
	body, _, err := c.body.open(watchdog)
	if err == nil {
		err = read(body)
	}
	if err != nil {
		return fmt.Errorf("not sent: reading the file: %w", watchdog.explain(err))
	}
	return nil
}

// makeBodyRereadable moves a body that cannot seek to a temporary file, since it is read for its digest before it is sent.
func (c *call) makeBodyRereadable(ctx context.Context) (discard func(), err error) {
	if c.body.seeker != nil {
		return func() {}, nil
	}
	file, err := os.CreateTemp("", "partnerbill-upload-*")
	if err != nil {
		return nil, fmt.Errorf("not sent: copying the file, which cannot seek: %w", err)
	}
	gone := os.Remove(file.Name()) == nil // at once, so that a crash leaves nothing; Windows refuses
	discard = func() {
		c.body.release(ctx)
		if _ = file.Close(); !gone {
			_ = os.Remove(file.Name())
		}
	}
	err = c.readBody(ctx, func(body io.Reader) error {
		_, copyErr := io.Copy(file, body)
		_, seekErr := file.Seek(0, io.SeekStart)
		return errors.Join(copyErr, seekErr)
	})
	if err != nil {
		discard()
		return nil, err
	}
	c.body = newBody(file, nil, nil)
	return discard, nil
}
