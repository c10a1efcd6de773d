package bench_test

import (
	"context"
	"encoding/json"
	"reflect"
	"testing"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/stretchr/testify/require"
)

// A contender that skipped part of a reply would win unfairly.
func TestEveryContenderDecodesTheWholeReply(t *testing.T) {
	for _, w := range works(t) {
		c := serve(t, w.body)
		for name, call := range map[string]call{"ours": w.ours, "ogen": w.ogen, "stock": w.stock} {
			result, err := call(t.Context(), c)
			require.NoError(t, err, "%s by %s", w.name, name)
			written, err := json.Marshal(result)
			require.NoError(t, err)
			require.JSONEq(t, string(w.body), string(written), "%s by %s", w.name, name)
		}
		t.Logf("%s: %d bytes", w.name, len(w.body))
	}
}

func BenchmarkCall(b *testing.B) {
	for _, w := range works(b) {
		c := serve(b, w.body)
		floor := func(ctx context.Context, c clients) (any, error) { return nil, c.floor(ctx, w.path) }
		for _, contender := range []struct {
			name string
			call call
		}{{"ours", w.ours}, {"ogen", w.ogen}, {"stock", w.stock}, {"floor", floor}} {
			b.Run("work="+w.name+"/client="+contender.name, func(b *testing.B) {
				b.ReportAllocs()
				ctx := b.Context()
				for b.Loop() {
					if _, err := contender.call(ctx, c); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkJSONv2 is the time that JSON v2 takes to decode alone, without a call: the reason for a decoder of our own.
func BenchmarkJSONv2(b *testing.B) {
	for _, w := range works(b)[:2] {
		result, err := w.ours(b.Context(), serve(b, w.body))
		require.NoError(b, err)
		b.Run("work="+w.name+"/client=jsonv2", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := jsonv2.Unmarshal(w.body, reflect.New(reflect.TypeOf(result).Elem()).Interface()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
