package pipeline_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const fileReceipt = `{"document_reference_id": "F-1"}`

func TestUploadIsResentAfterARefusalOnlyIfItCanSeek(t *testing.T) {
	for status, class := range map[int]error{401: api.ErrUnauthorized, 429: api.ErrRateLimited} {
		scripted.Bubble(t, class.Error(), func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(status, ""), scripted.OK(fileReceipt))}
			content := strings.NewReader("skipped" + scripted.PDF)
			_, _ = content.Seek(int64(len("skipped")), io.SeekStart)
			require.NoError(t, scripted.Upload(t.Context(), v.Zoom(t), content))
			require.Len(t, v.Calls, 2)
			assert.Contains(t, v.Calls[0].Sent, "\r\n\r\n"+scripted.PDF+"\r\n")
			assert.Equal(t, v.Calls[0].Sent, v.Calls[1].Sent)
			assert.EqualValues(t, len(v.Calls[1].Sent), v.Calls[1].ContentLength)

			v = &scripted.Vendor{API: scripted.Reply(status, "")}
			assert.ErrorIs(t, scripted.Upload(t.Context(), v.Zoom(t), scripted.Unseekable(strings.NewReader(scripted.PDF))), class)
			assert.Len(t, v.Calls, 1)
		})
	}
}

func TestUploadThatIsNotSentLeavesTheFileWhereItWas(t *testing.T) {
	content := strings.NewReader(scripted.PDF)
	v := &scripted.Vendor{Token: scripted.Reply(400, `{"error": "invalid_client"}`)}
	require.ErrorIs(t, scripted.Upload(t.Context(), v.Zoom(t), content), api.ErrUnauthorized)
	assert.Equal(t, len(scripted.PDF), content.Len())
}

func TestUploadDoesNotReadTheFileAfterItReturns(t *testing.T) {
	var unread io.Reader
	refuseEarly := scripted.Transport(func(r *http.Request) (*http.Response, error) {
		unread = r.Body
		return scripted.Reply(413, "")(scripted.Request{Request: r})
	})
	client, err := zoom.New(zoom.StaticToken(scripted.StaticToken), api.WithHTTPClient(&http.Client{Transport: refuseEarly}))
	require.NoError(t, err)
	content := strings.NewReader(scripted.PDF)
	require.ErrorIs(t, scripted.Upload(t.Context(), client, content), api.ErrInvalid)
	assert.Error(t, scripted.ErrOf(io.ReadAll(unread)))
	assert.Equal(t, len(scripted.PDF), content.Len())
}

func TestUploadFromAStalledPipeEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	source, sink := io.Pipe()
	defer sink.Close()
	rescue := time.AfterFunc(patience, func() { _ = sink.Close() })
	client := dial(t, serve(t, func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }))
	err := scripted.Upload(ctx, client, scripted.ReaderFunc(func(p []byte) (int, error) {
		cancel()
		return source.Read(p)
	}))
	assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
	assert.True(t, rescue.Stop(), "the call waited for the pipe")
}

func TestUploadOfAFileThatCannotBeReadFails(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(fileReceipt)}
	assert.ErrorIs(t, scripted.Upload(t.Context(), v.Zoom(t), iotest.ErrReader(io.ErrNoProgress)), io.ErrNoProgress)
	assert.Empty(t, v.Calls)
}

func TestTimeoutSparesATransferThatMoves(t *testing.T) {
	pieces := slices.Repeat([]string{scripted.PDF}, 20)
	scripted.Bubble(t, "download", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.Streamed(200, func(ctx context.Context) io.Reader { return scripted.Dripping(ctx, 50*time.Second, false, pieces...) })}
		assert.NoError(t, scripted.Download(t.Context(), v.Zoom(t)))
	})
	scripted.Bubble(t, "upload", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.After(time.Second, scripted.OK(fileReceipt))}
		assert.NoError(t, scripted.Upload(t.Context(), v.Zoom(t), scripted.Dripping(t.Context(), 50*time.Second, false, pieces...)))
	})
	scripted.Bubble(t, "slow caller", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.Streamed(200, func(ctx context.Context) io.Reader {
			return scripted.Dripping(ctx, time.Second, false, scripted.PDF, scripted.PDF)
		})}
		file, err := v.Zoom(t).Commerce.Files.Download(t.Context(), "F-1")
		require.NoError(t, err)
		defer file.Close()
		for range 2 {
			<-time.After(time.Hour)
			assert.NoError(t, scripted.ErrOf(io.ReadFull(file, make([]byte, len(scripted.PDF)))))
		}
	})
}

func TestTimeoutEndsACallThatStalls(t *testing.T) {
	trickle := scripted.Streamed(200, func(ctx context.Context) io.Reader {
		return scripted.Dripping(ctx, time.Second, true, slices.Repeat([]string{" "}, 1000)...)
	})
	for name, c := range map[string]struct {
		answer  scripted.Answer
		call    scripted.ZoomCall
		unknown bool
	}{
		"read":             {scripted.Hang, scripted.Read, false},
		"write":            {scripted.Hang, scripted.Write, true},
		"trickling read":   {trickle, scripted.Read, false},
		"trickling write":  {trickle, scripted.Remove, true},
		"stalled download": {scripted.Streamed(200, func(ctx context.Context) io.Reader { return scripted.Dripping(ctx, 0, true, scripted.PDF) }), scripted.Download, false},
		"stalled upload": {scripted.Hang, func(ctx context.Context, c *zoom.Client) error {
			return scripted.Upload(ctx, c, scripted.Dripping(ctx, 0, true, scripted.PDF))
		}, true},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v, start := &scripted.Vendor{API: c.answer}, time.Now()
			err := c.call(t.Context(), v.Zoom(t, scripted.NoRetries))
			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.ErrorContains(t, err, "timed out after 1m0s")
			assert.Equal(t, c.unknown, scripted.IsUnknown(err))
			assert.Equal(t, time.Minute, time.Since(start))
		})
	}
}

func TestDownloadThatBreaksOffDoesNotEndInEOF(t *testing.T) {
	client := dial(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
		hangUp(w, "HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n"+scripted.PDF)
	}))
	assert.ErrorIs(t, scripted.Download(t.Context(), client), api.ErrBadResponse)
}

func TestDownloadFindsAnErrorThatArrivesInPieces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.Streamed(200, func(ctx context.Context) io.Reader {
			return scripted.Dripping(ctx, time.Second, false, "\xef", "\xbb\xbf", "\n", `{"code": 2001, "message": "Gone"}`)
		})}
		assert.Equal(t, "2001", scripted.Refusal(t, scripted.Download(t.Context(), v.Zoom(t))).Code)
	})
}

func TestDownloadHasItsNameTypeAndSizeAndNoLimit(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(200, "\uFEFFsku,price\n", "Content-Type", "text/csv; charset=utf-8", "Content-Disposition", `attachment; filename="../prices.csv"`)}
	file, err := v.Zoom(t, api.WithMaxResponseSize(4)).Commerce.Files.Download(t.Context(), "F-1")
	require.NoError(t, err)
	defer file.Close()
	assert.Equal(t, api.File{ReadCloser: file.ReadCloser, Name: "prices.csv", ContentType: "text/csv", Size: 13}, *file)
	content, err := io.ReadAll(file)
	require.NoError(t, err)
	assert.Equal(t, "\uFEFFsku,price\n", string(content))
}

func TestEndlessReplyIsCutOffAtItsLimit(t *testing.T) {
	for name, c := range map[string]struct {
		status, limit int
		call          scripted.ZoomCall
		token         bool
	}{
		"result":              {200, 32 << 20, scripted.Read, false},
		"error":               {400, 64 << 10, scripted.Read, false},
		"error in a download": {200, 64 << 10, scripted.Download, false},
		"token":               {200, 64 << 10, scripted.Read, true},
	} {
		t.Run(name, func(t *testing.T) {
			taken, filler := 0, bytes.Repeat([]byte("{"), 4096)
			v := &scripted.Vendor{API: scripted.Streamed(c.status, func(context.Context) io.Reader {
				return scripted.ReaderFunc(func(p []byte) (int, error) {
					n := copy(p, filler)
					taken += n
					return n, nil
				})
			})}
			if c.token {
				v.Token = v.API
			}
			assert.LessOrEqual(t, len(scripted.Refusal(t, c.call(t.Context(), v.Zoom(t))).Body), 4<<10)
			assert.InDelta(t, c.limit, taken, 4096)
		})
	}
}

func TestCompressionBombIsRefusedInBoundedMemory(t *testing.T) {
	var member bytes.Buffer
	zip := gzip.NewWriter(&member)
	_, _ = zip.Write(bytes.Repeat([]byte(" "), 1<<20))
	require.NoError(t, zip.Close())
	client := dial(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		for i := 0; i < 1024 && scripted.ErrOf(w.Write(member.Bytes())) == nil; i++ { //nolint:revive // a gigabyte in all
		}
	}), api.WithMaxResponseSize(1<<20))

	var before, now runtime.MemStats
	runtime.ReadMemStats(&before)
	err := scripted.Write(t.Context(), client)
	runtime.ReadMemStats(&now)
	assert.ErrorIs(t, err, api.ErrBadResponse)
	assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
	assert.ErrorContains(t, err, "over the limit of 1048576 bytes")
	assert.Less(t, now.TotalAlloc-before.TotalAlloc, uint64(16<<20))
}

func TestReplyOfExactlyTheLimitIsRead(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder)}
	assert.NoError(t, scripted.Read(t.Context(), v.Zoom(t, api.WithMaxResponseSize(int64(len(scripted.AnOrder))))))
	assert.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t, api.WithMaxResponseSize(int64(len(scripted.AnOrder)-1)))), api.ErrBadResponse)
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, body := range []string{`{"x":` + strings.Repeat("[", 100_000) + strings.Repeat("]", 100_000) + "}", strings.Repeat("<a>", 100_000)} {
		v := &scripted.Vendor{API: scripted.OK(body)}
		assert.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t)), api.ErrBadResponse)
		assert.ErrorIs(t, scripted.ReadZoho(t.Context(), v.Zoho(t)), api.ErrBadResponse)
	}
}
