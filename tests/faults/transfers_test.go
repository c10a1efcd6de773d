package faults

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

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const fileReceipt = `{"document_reference_id": "F-1"}`

func TestUploadIsResentAfterARefusalOnlyIfItCanSeek(t *testing.T) {
	for status, class := range map[int]error{401: api.ErrUnauthorized, 429: api.ErrRateLimited} {
		bubble(t, class.Error(), func(t *testing.T) {
			v := &vendor{api: inTurn(reply(status, ""), ok(fileReceipt))}
			content := strings.NewReader("skipped" + pdf)
			_, _ = content.Seek(int64(len("skipped")), io.SeekStart)
			require.NoError(t, upload(t.Context(), v.zoom(t), content))
			require.Len(t, v.calls, 2)
			assert.Contains(t, v.calls[0].body, "\r\n\r\n"+pdf+"\r\n")
			assert.Equal(t, v.calls[0].body, v.calls[1].body)
			assert.EqualValues(t, len(v.calls[1].body), v.calls[1].ContentLength)

			v = &vendor{api: reply(status, "")}
			assert.ErrorIs(t, upload(t.Context(), v.zoom(t), unseekable(strings.NewReader(pdf))), class)
			assert.Len(t, v.calls, 1)
		})
	}
}

func TestUploadThatIsNotSentLeavesTheFileWhereItWas(t *testing.T) {
	content := strings.NewReader(pdf)
	v := &vendor{token: reply(400, `{"error": "invalid_client"}`)}
	require.ErrorIs(t, upload(t.Context(), v.zoom(t), content), api.ErrUnauthorized)
	assert.Equal(t, len(pdf), content.Len())
}

type transportFunc func(*http.Request) (*http.Response, error)

func (f transportFunc) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

func TestUploadDoesNotReadTheFileAfterItReturns(t *testing.T) {
	var unread io.Reader
	refuseEarly := transportFunc(func(r *http.Request) (*http.Response, error) {
		unread = r.Body
		return reply(413, "")(request{Request: r})
	})
	client, err := zoom.New(zoom.StaticToken(staticToken), api.WithHTTPClient(&http.Client{Transport: refuseEarly}))
	require.NoError(t, err)
	content := strings.NewReader(pdf)
	require.ErrorIs(t, upload(t.Context(), client, content), api.ErrInvalid)
	assert.Error(t, errOf(io.ReadAll(unread)))
	assert.Equal(t, len(pdf), content.Len())
}

func TestUploadFromAStalledPipeEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	source, sink := io.Pipe()
	defer sink.Close()
	rescue := time.AfterFunc(patience, func() { _ = sink.Close() })
	client := dial(t, serve(t, func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }))
	err := upload(ctx, client, readerFunc(func(p []byte) (int, error) {
		cancel()
		return source.Read(p)
	}))
	assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
	assert.True(t, rescue.Stop(), "the call waited for the pipe")
}

func TestUploadOfAFileThatCannotBeReadFails(t *testing.T) {
	v := &vendor{api: ok(fileReceipt)}
	assert.ErrorIs(t, upload(t.Context(), v.zoom(t), iotest.ErrReader(io.ErrNoProgress)), io.ErrNoProgress)
	assert.Empty(t, v.calls)
}

func TestTimeoutSparesATransferThatMoves(t *testing.T) {
	pieces := slices.Repeat([]string{pdf}, 20)
	bubble(t, "download", func(t *testing.T) {
		v := &vendor{api: streamed(200, func(ctx context.Context) io.Reader { return dripping(ctx, 50*time.Second, false, pieces...) })}
		assert.NoError(t, download(t.Context(), v.zoom(t)))
	})
	bubble(t, "upload", func(t *testing.T) {
		v := &vendor{api: after(time.Second, ok(fileReceipt))}
		assert.NoError(t, upload(t.Context(), v.zoom(t), dripping(t.Context(), 50*time.Second, false, pieces...)))
	})
	bubble(t, "slow caller", func(t *testing.T) {
		v := &vendor{api: streamed(200, func(ctx context.Context) io.Reader { return dripping(ctx, time.Second, false, pdf, pdf) })}
		file, err := v.zoom(t).Commerce.Files.Download(t.Context(), "F-1")
		require.NoError(t, err)
		defer file.Close()
		for range 2 {
			<-time.After(time.Hour)
			assert.NoError(t, errOf(io.ReadFull(file, make([]byte, len(pdf)))))
		}
	})
}

func TestTimeoutEndsACallThatStalls(t *testing.T) {
	trickle := streamed(200, func(ctx context.Context) io.Reader {
		return dripping(ctx, time.Second, true, slices.Repeat([]string{" "}, 1000)...)
	})
	for name, c := range map[string]struct {
		answer  answer
		call    zoomCall
		unknown bool
	}{
		"read":             {hang, read, false},
		"write":            {hang, write, true},
		"trickling read":   {trickle, read, false},
		"trickling write":  {trickle, remove, true},
		"stalled download": {streamed(200, func(ctx context.Context) io.Reader { return dripping(ctx, 0, true, pdf) }), download, false},
		"stalled upload": {hang, func(ctx context.Context, c *zoom.Client) error {
			return upload(ctx, c, dripping(ctx, 0, true, pdf))
		}, true},
	} {
		bubble(t, name, func(t *testing.T) {
			v, start := &vendor{api: c.answer}, time.Now()
			err := c.call(t.Context(), v.zoom(t, noRetries))
			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.ErrorContains(t, err, "timed out after 1m0s")
			assert.Equal(t, c.unknown, isUnknown(err))
			assert.Equal(t, time.Minute, time.Since(start))
		})
	}
}

func TestDownloadThatBreaksOffDoesNotEndInEOF(t *testing.T) {
	client := dial(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
		hangUp(w, "HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n"+pdf)
	}))
	assert.ErrorIs(t, download(t.Context(), client), api.ErrBadResponse)
}

func TestDownloadFindsAnErrorThatArrivesInPieces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: streamed(200, func(ctx context.Context) io.Reader {
			return dripping(ctx, time.Second, false, "\xef", "\xbb\xbf", "\n", `{"code": 2001, "message": "Gone"}`)
		})}
		assert.Equal(t, "2001", refusal(t, download(t.Context(), v.zoom(t))).Code)
	})
}

func TestDownloadHasItsNameTypeAndSizeAndNoLimit(t *testing.T) {
	v := &vendor{api: reply(200, "\uFEFFsku,price\n", "Content-Type", "text/csv; charset=utf-8", "Content-Disposition", `attachment; filename="../prices.csv"`)}
	file, err := v.zoom(t, api.WithMaxResponseSize(4)).Commerce.Files.Download(t.Context(), "F-1")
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
		call          zoomCall
		token         bool
	}{
		"result":              {200, 32 << 20, read, false},
		"error":               {400, 64 << 10, read, false},
		"error in a download": {200, 64 << 10, download, false},
		"token":               {200, 64 << 10, read, true},
	} {
		t.Run(name, func(t *testing.T) {
			taken, filler := 0, bytes.Repeat([]byte("{"), 4096)
			v := &vendor{api: streamed(c.status, func(context.Context) io.Reader {
				return readerFunc(func(p []byte) (int, error) {
					n := copy(p, filler)
					taken += n
					return n, nil
				})
			})}
			if c.token {
				v.token = v.api
			}
			assert.LessOrEqual(t, len(refusal(t, c.call(t.Context(), v.zoom(t))).Body), 4<<10)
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
		for i := 0; i < 1024 && errOf(w.Write(member.Bytes())) == nil; i++ { //nolint:revive // a gigabyte in all
		}
	}), api.WithMaxResponseSize(1<<20))

	var before, now runtime.MemStats
	runtime.ReadMemStats(&before)
	err := write(t.Context(), client)
	runtime.ReadMemStats(&now)
	assert.ErrorIs(t, err, api.ErrBadResponse)
	assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
	assert.ErrorContains(t, err, "over the limit of 1048576 bytes")
	assert.Less(t, now.TotalAlloc-before.TotalAlloc, uint64(16<<20))
}

func TestReplyOfExactlyTheLimitIsRead(t *testing.T) {
	v := &vendor{api: ok(anOrder)}
	assert.NoError(t, read(t.Context(), v.zoom(t, api.WithMaxResponseSize(int64(len(anOrder))))))
	assert.ErrorIs(t, read(t.Context(), v.zoom(t, api.WithMaxResponseSize(int64(len(anOrder)-1)))), api.ErrBadResponse)
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, body := range []string{`{"x":` + strings.Repeat("[", 100_000) + strings.Repeat("]", 100_000) + "}", strings.Repeat("<a>", 100_000)} {
		v := &vendor{api: ok(body)}
		assert.ErrorIs(t, read(t.Context(), v.zoom(t)), api.ErrBadResponse)
		assert.ErrorIs(t, readZoho(t.Context(), v.zoho(t)), api.ErrBadResponse)
	}
}
