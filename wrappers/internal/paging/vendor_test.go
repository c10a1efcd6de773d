package paging_test

import (
	"cmp"
	"flag"
	"io"
	"iter"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// property checks with a fixed seed, unless -rapid.seed gives another.
func property(t *testing.T, check func(*rapid.T)) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("1"))
	}
	rapid.Check(t, check)
}

// request is what a vendor has been sent. They count from 1.
type request struct {
	*http.Request

	n int
}

type answer func(request) (*http.Response, error)

func reply(status int, body string) answer {
	return func(request) (*http.Response, error) {
		return &http.Response{StatusCode: status, Body: io.NopCloser(strings.NewReader(body))}, nil
	}
}

func ok(body string) answer { return reply(http.StatusOK, body) }

// inTurn repeats its last answer.
func inTurn(answers ...answer) answer {
	return func(r request) (*http.Response, error) { return answers[min(r.n, len(answers))-1](r) }
}

// vendor is a transport that records requests and dials nothing.
type vendor struct {
	api   answer
	calls []*http.Request
}

func (v *vendor) RoundTrip(r *http.Request) (*http.Response, error) {
	v.calls = append(v.calls, r)
	return v.api(request{r, len(v.calls)})
}

func (v *vendor) zoom(t *testing.T) *zoom.Client {
	client, err := zoom.New(zoom.StaticToken("token"), api.WithHTTPClient(&http.Client{Transport: v}), api.WithLimiter(api.Unlimited))
	require.NoError(t, err)
	return client
}

func (v *vendor) zoho(t *testing.T) *zoho.Client {
	client, err := zoho.New(zoho.EU, zoho.StaticToken("token"), api.WithHTTPClient(&http.Client{Transport: v}), api.WithLimiter(api.Unlimited))
	require.NoError(t, err)
	return client
}

// collect returns the keys of a list's items, and its first error.
func collect[Item any](list iter.Seq2[Item, error], key func(Item) string) (keys []string, err error) {
	for item, itemErr := range list {
		if err = cmp.Or(err, itemErr); itemErr == nil {
			keys = append(keys, key(item))
		}
	}
	return keys, err
}

func errOf[T any](_ T, err error) error { return err }
