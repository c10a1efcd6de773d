//go:build integration

package write_test

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/redistest"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
)

// orderer returns a function that places an order with a loopback server that does no work.
func orderer(b *testing.B, journal api.Journal, withKey bool) func() {
	server := httptest.NewServer(createOrder.Reply)
	b.Cleanup(server.Close)
	var order commerce.OrderRequest
	require.NoError(b, json.Unmarshal(createOrder.Body, &order))
	orders := calls.NewClients(b, server.URL, api.WithJournal(journal), api.WithHTTPClient(server.Client())).Zoom.Commerce.Orders
	return func() {
		var opts []api.CallOption
		if withKey {
			opts = append(opts, api.IdempotencyKey(rand.Text()))
		}
		if _, err := orders.Create(b.Context(), order, opts...); err != nil {
			b.Error(err)
		}
	}
}

// compare runs the two by turns, so that a change in the machine's pace falls on both alike.
func compare(b *testing.B, unit string, base, other func()) {
	var took [2]time.Duration
	for b.Loop() {
		for i, write := range []func(){base, other} {
			began := time.Now()
			write()
			took[i] += time.Since(began)
		}
	}
	b.ReportMetric(float64(took[1].Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(float64(took[1])/float64(took[0]), unit)
}

var journals = []struct {
	name string
	open func(*testing.B) api.Journal
}{
	{"memory", func(*testing.B) api.Journal { return api.NewMemoryJournal() }},
	{"files", func(b *testing.B) api.Journal { return filestore.NewJournal(b.TempDir()) }},
	{"redis", func(b *testing.B) api.Journal { return redisstore.NewJournal(redistest.Start(b).Client()) }},
}

func BenchmarkKey(b *testing.B) {
	for _, j := range journals {
		b.Run(j.name, func(b *testing.B) {
			journal := j.open(b)
			compare(b, "key/none", orderer(b, journal, false), orderer(b, journal, true))
		})
	}
}

// Give it a count, such as -benchtime 1000x, so that the journals stay near their sizes.
func BenchmarkJournalSize(b *testing.B) {
	for _, j := range journals {
		b.Run(j.name, func(b *testing.B) {
			filled := func(records int) func() {
				write := orderer(b, j.open(b), true)
				var writers errgroup.Group
				writers.SetLimit(16)
				for range records {
					writers.Go(func() error { write(); return nil })
				}
				_ = writers.Wait()
				return write
			}
			compare(b, "100k/10k", filled(10_000), filled(100_000))
		})
	}
}

func BenchmarkRedisRoundTrips(b *testing.B) {
	client, counter := redistest.Start(b).Client(), &commandCounter{}
	client.AddHook(counter)
	write := orderer(b, redisstore.NewJournal(client), true)
	write() // connects, and loads the script
	counter.Store(0)
	for b.Loop() {
		write()
	}
	b.ReportMetric(float64(counter.Load())/float64(b.N), "round-trips/op")
}

type commandCounter struct{ atomic.Int64 }

func (*commandCounter) DialHook(next redis.DialHook) redis.DialHook { return next }

func (*commandCounter) ProcessPipelineHook(next redis.ProcessPipelineHook) redis.ProcessPipelineHook {
	return next
}

func (c *commandCounter) ProcessHook(next redis.ProcessHook) redis.ProcessHook {
	return func(ctx context.Context, cmd redis.Cmder) error {
		c.Add(1)
		return next(ctx, cmd)
	}
}
