package pipeline_test

import (
	"context"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// slowFile stalls in one of its operations, counted from 1. It fails the test if two of them overlap.
type slowFile struct {
	t       *testing.T
	content *strings.Reader
	stallAt int32
	stall   time.Duration

	count atomic.Int32
	busy  atomic.Bool
}

func (f *slowFile) operate() (done func()) {
	assert.False(f.t, f.busy.Swap(true), "the file is used twice at once")
	if f.count.Add(1) == f.stallAt {
		<-time.After(f.stall)
	}
	return func() { f.busy.Store(false) }
}

func (f *slowFile) Read(p []byte) (int, error) {
	defer f.operate()()
	return f.content.Read(p)
}

func (f *slowFile) Seek(offset int64, whence int) (int64, error) {
	defer f.operate()()
	return f.content.Seek(offset, whence)
}

// firstRead is the operation after the seeks that measure and rewind a file.
const firstRead = 5

func TestUploadFromASeekableFileThatStallsEndsInTime(t *testing.T) {
	for deadline, want := range map[time.Duration]time.Duration{time.Second: time.Second, 30 * time.Minute: time.Minute} {
		for stallAt := range int32(firstRead) {
			scripted.Bubble(t, want.String(), func(t *testing.T) {
				ctx, cancel := context.WithTimeout(t.Context(), deadline)
				defer cancel()
				file := &slowFile{t: t, content: strings.NewReader(scripted.PDF), stallAt: stallAt + 1, stall: time.Hour}
				v, start := &scripted.Vendor{API: scripted.OK(fileReceipt)}, time.Now()
				err := scripted.Upload(ctx, v.Zoom(t, scripted.NoRetries), file)
				assert.ErrorIs(t, err, context.DeadlineExceeded)
				assert.NotErrorIs(t, err, api.ErrInvalid)
				assert.Equal(t, file.stallAt == firstRead, scripted.IsUnknown(err))
				assert.Equal(t, want, time.Since(start))
				<-time.After(time.Hour)
			})
		}
	}
}

func TestUploadWaitsForASlowReadAfterAnEarlyRefusal(t *testing.T) {
	for status, want := range map[int]error{429: nil, 413: api.ErrInvalid} {
		scripted.Bubble(t, http.StatusText(status), func(t *testing.T) {
			var second []byte
			refused := false
			transport := scripted.Transport(func(r *http.Request) (*http.Response, error) {
				if refused {
					second, _ = io.ReadAll(r.Body)
					return scripted.OK(fileReceipt)(scripted.Request{Request: r})
				}
				refused = true
				go func() { _, _ = io.Copy(io.Discard, r.Body) }()
				synctest.Wait()
				return scripted.Reply(status, "")(scripted.Request{Request: r})
			})
			client, err := zoom.New(zoom.StaticToken(scripted.StaticToken), api.WithHTTPClient(&http.Client{Transport: transport}))
			require.NoError(t, err)
			file := &slowFile{t: t, content: strings.NewReader(scripted.PDF), stallAt: firstRead, stall: 5 * time.Second}
			assert.ErrorIs(t, scripted.Upload(t.Context(), client, file), want)
			assert.False(t, file.busy.Load(), "the file is the caller's again")
			assert.Equal(t, want == nil, strings.Contains(string(second), "\r\n\r\n"+scripted.PDF+"\r\n"))
		})
	}
}

func TestPartOfAFileIsNoDownload(t *testing.T) {
	for _, c := range []struct {
		status int
		span   string
		want   error
	}{
		{206, "bytes 0-4/1000", api.ErrBadResponse},
		{206, "bytes 995-999/1000", api.ErrBadResponse},
		{206, "bytes 0-4/*", api.ErrBadResponse},
		{206, "bytes 0-999/1000", api.ErrBadResponse},
		{206, "", api.ErrBadResponse},
		{200, "bytes 0-4/1000", api.ErrBadResponse},
		{206, "bytes 0-4/5", nil},
	} {
		v := &scripted.Vendor{API: scripted.Reply(c.status, "%PDF-", "Content-Range", c.span)}
		assert.ErrorIs(t, scripted.Download(t.Context(), v.Zoom(t)), c.want, c)
	}
}

func TestRefusalByTheHostOfARedirectCostsNoToken(t *testing.T) {
	v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(302, "", "Location", "https://files.example/f"), scripted.Reply(401, scripted.ExpiredToken), scripted.OK(scripted.AnOrder))}
	client := v.Zoom(t)
	err := scripted.Download(t.Context(), client)
	assert.ErrorIs(t, err, api.ErrForbidden)
	assert.NotErrorIs(t, err, api.ErrUnauthorized)
	assert.ErrorContains(t, err, "another host")
	require.NoError(t, scripted.Read(t.Context(), client))
	assert.Len(t, v.Grants, 1)

	v = &scripted.Vendor{API: scripted.InTurn(scripted.Reply(302, "", "Location", "/v2/moved"), scripted.Reply(401, scripted.ExpiredToken), scripted.OK(scripted.PDF))}
	assert.NoError(t, scripted.Download(t.Context(), v.Zoom(t)), "Zoom itself saw the token")
}

func TestLocationThatCannotBeParsedStaysOutOfTheError(t *testing.T) {
	for _, location := range []string{"https://files.example/%zz?Signature=s3cret", "https://files.example/\x01?Signature=s3cret"} {
		server := serve(t, func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			hangUp(w, "HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: "+location+"\r\n\r\n")
		})
		needsToken, err := zoom.New(scripted.ServerToServer, api.WithBaseURL(server.URL), api.WithTokenURL(server.URL), api.WithHTTPClient(server.Client()), scripted.NoRetries)
		require.NoError(t, err)
		client := dial(t, server, scripted.NoRetries)
		for _, err := range []error{scripted.Download(t.Context(), client), scripted.Read(t.Context(), client), scripted.Write(t.Context(), client), scripted.Read(t.Context(), needsToken)} {
			assert.ErrorIs(t, err, api.ErrBadResponse)
			assert.NotContains(t, err.Error(), "s3cret")
		}
		assert.ErrorIs(t, scripted.Write(t.Context(), client), api.ErrOutcomeUnknown)
	}
}
