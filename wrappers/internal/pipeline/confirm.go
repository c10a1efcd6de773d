package pipeline

import (
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
)

// confirm adds the request to the facts of a proposal, and asks the caller, if they want to be asked.
func (c *call) confirm(ctx context.Context, p api.Proposal) error {
	if c.options.Confirm == nil {
		return nil
	}
	secrets := secret.In(c.request)
	hide := func(name, value string) string {
		if secrets.IsName(name) {
			return secret.Blank
		}
		return value
	}
	target, err := url.Parse(strings.TrimSuffix(c.server(), "/") + c.request.Path)
	if err != nil {
		return err
	}
	target.RawQuery = url.Values(hidden(c.request.Query, hide)).Encode()
	p.Method, p.URL, p.Header = c.op.Method, target.Redacted(), hidden(c.request.Header, hide)
	p.Header.Del("Content-Type")

	if c.body != nil {
		err = c.readBody(ctx, func(body io.Reader) (err error) {
			if _, boundary := withoutBoundary(c.request.Header); boundary != "" {
				p.Body, err = describeForm(multipart.NewReader(body, boundary), hide)
				return err
			}
			content, err := io.ReadAll(body)
			p.Body = secrets.Indented(string(content))
			return err
		})
	}
	if err != nil {
		return err
	}
	return c.options.Confirm(ctx, p)
}

func hidden(parameters map[string][]string, hide func(name, value string) string) http.Header {
	shown := http.Header{}
	for name, values := range parameters {
		for _, value := range values {
			shown[name] = append(shown[name], hide(name, value))
		}
	}
	return shown
}

// describeForm has a line for each field, with a file's name and size in place of its content.
func describeForm(form *multipart.Reader, hide func(name, value string) string) (string, error) {
	var lines []string
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a form that breaks off gives a wrapped io.EOF
			return strings.Join(lines, "\n"), nil
		} else if err != nil {
			return "", err
		}
		var value strings.Builder
		if part.FileName() == "" {
			_, err = io.Copy(&value, part)
		} else {
			var size int64
			size, err = io.Copy(io.Discard, part)
			fmt.Fprintf(&value, "%s (%d bytes)", part.FileName(), size)
		}
		if err != nil {
			return "", err
		}
		lines = append(lines, text.Line(part.FormName()+" = "+hide(part.FormName(), value.String())))
	}
}
