package writing

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Request is what a write would send.
type Request struct{ text, vendor, path, digest string }

// String returns the method, the URL and the body, in lines that are safe to show. Passwords are blanked.
func (r Request) String() string { return r.text }

// Rehearse calls write with clients that send nothing, and returns the first request that it makes.
// So what is shown has been built and checked by the code that will send it. An invalid request has [exit.Usage].
func Rehearse(ctx context.Context, settings config.Settings, write Write) (Request, error) {
	r := &recorder{journal: api.NewMemoryJournal()}
	clients, err := settings.Rehearsal(r, api.WithJournal(r.journal), api.JournalEveryWrite())
	if err != nil {
		return Request{}, err
	}
	switch err = write(ctx, clients); {
	case r.err != nil:
		return Request{}, fmt.Errorf("nothing was sent: %w", r.err)
	case r.request.text != "":
		return r.request, nil
	case errors.Is(err, api.ErrInvalid):
		return Request{}, exit.With(exit.Usage, err)
	}
	return Request{}, errors.Join(errors.New("nothing was sent"), err)
}

// recorder is a transport that keeps the request, and fails.
type recorder struct {
	journal api.Journal
	request Request
	err     error
}

// ownHeaders are the same on every request.
var ownHeaders = []string{"Accept", "Authorization", "Content-Type", "User-Agent"}

func (r *recorder) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.Body != nil {
		defer req.Body.Close()
	}
	secrets := secretsOf(api.OperationFrom(req.Context()))
	lines := []string{req.Method + " " + secrets.hideInURL(*req.URL)}
	for _, name := range slices.Sorted(maps.Keys(req.Header)) {
		if !slices.Contains(ownHeaders, name) {
			lines = append(lines, name+": "+terminal.Line(secrets.hide(name, req.Header.Get(name))))
		}
	}
	body, err := describeBody(req, secrets)
	r.request, r.err = Request{text: strings.Join(append(lines, body...), "\n") + "\n"}, err
	if writes, _ := api.WritesInDoubt(req.Context(), r.journal); len(writes) == 1 { // it is in flight at this moment
		r.request.vendor, r.request.path, r.request.digest = writes[0].Vendor, writes[0].Path, writes[0].Digest
	}
	return nil, errors.New("this is a rehearsal")
}

func describeBody(req *http.Request, secrets secrets) (lines []string, err error) {
	if req.Body == nil {
		return nil, nil
	}
	_, parameters, _ := mime.ParseMediaType(req.Header.Get("Content-Type"))
	if boundary := parameters["boundary"]; boundary != "" {
		return describeForm(multipart.NewReader(req.Body, boundary), secrets)
	}
	body, err := io.ReadAll(req.Body)
	if err != nil || len(body) == 0 {
		return nil, err
	}
	shown, err := secrets.hideInJSON(body)
	return []string{terminal.EscapeJSON(shown)}, err
}

func describeForm(form *multipart.Reader, secrets secrets) (lines []string, err error) {
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a form that breaks off gives a wrapped io.EOF
			return lines, nil
		} else if err != nil {
			return nil, err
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
			return nil, err
		}
		lines = append(lines, terminal.Line(part.FormName()+" = "+secrets.hide(part.FormName(), value.String())))
	}
}
