package redisstore

import (
	"context"
	"strconv"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

// stoppedFleet is two stores on a Redis whose clock moves only when it is set.
func stoppedFleet(t *testing.T) (server *miniredis.Miniredis, a, b *Store) {
	t.Helper()
	server = miniredis.RunT(t)
	client := redis.NewClient(&redis.Options{Addr: server.Addr()})
	t.Cleanup(func() { _ = client.Close() })
	server.SetTime(redisStart)
	return server, New(client), New(client)
}

// redisStart is early, since miniredis's Lua would round a larger number of microseconds.
var redisStart = time.Unix(1000, 0)

func mustBook(t *testing.T, s *Store, p pace) turn {
	t.Helper()
	known, err := s.loadLearned(t.Context(), p.bucket)
	require.NoError(t, err)
	booked, ok, err := s.book(t.Context(), p, known)
	require.NoError(t, err)
	require.True(t, ok)
	return booked
}

func TestOneRefusalSlowsTheFleetToWhatAllOfItGotThrough(t *testing.T) {
	server, a, b := stoppedFleet(t)
	p := pace{bucket: "heavy", interval: pacing.Window / 40, burst: 1}
	for i := range 10 {
		mustBook(t, []*Store{a, b}[i%2], p)
	}
	last := mustBook(t, b, p)
	server.SetTime(redisStart.Add(pacing.Window))
	require.True(t, pacing.Refused(t.Context(), a, p.bucket, p.interval, time.Now()))

	assert.Equal(t, "10", server.HGet("partnerbill:v1:learned:{heavy}", "rate"))
	void, err := b.ask(t.Context(), nil, voidScript, b.rateKeys(p.bucket), last.at, last.version).Bool()
	require.NoError(t, err)
	assert.True(t, void, "a turn that was booked under the old estimate")
	b.giveBack(t.Context(), p, last)
	first, second := mustBook(t, b, p), mustBook(t, b, p)
	assert.Equal(t, (pacing.Window / 10).Microseconds(), second.at-first.at)

	_, _, err = b.book(t.Context(), p, learned{})
	assert.ErrorIs(t, err, errStale, "a process that has not heard of the refusal")
}

// Turns that were booked far ahead at a low rate would hold the fleet to it, long after it could have risen.
func TestQueueBooksNoFurtherAheadAtALoweredRate(t *testing.T) {
	server, s, _ := stoppedFleet(t)
	p, now := pace{bucket: "heavy", interval: pacing.Window / 40, burst: 1}, strconv.FormatInt(redisStart.UnixMicro(), 10)
	server.HSet("partnerbill:v1:learned:{heavy}", "refused_at", now, "rate", "1", "previous", "1")
	s.Pause(t.Context(), p.bucket, time.Hour)
	for range 50 {
		go func() { _ = s.Wait(t.Context(), p.bucket, p.interval, p.burst) }()
	}
	line := s.lines.of(p)
	require.Eventually(t, func() bool { return line.waiting.Load() == 49 && line.lastTurn.Load() != nil }, 20*time.Second, time.Millisecond)
	turns, err := server.ZMembers("partnerbill:v1:turns:{heavy}")
	require.NoError(t, err)
	assert.Len(t, turns, 1)
}

func TestTurnsAndPausesOfFormatOneAreKept(t *testing.T) {
	server, s, _ := stoppedFleet(t)
	p, key := pace{bucket: "heavy", interval: time.Second, burst: 1}, "partnerbill:v1:rate:{heavy}"
	after := func(d time.Duration) string { return strconv.FormatInt(redisStart.Add(d).UnixMicro(), 10) }

	server.HSet(key, "full_at", after(time.Minute))
	assert.Equal(t, time.Minute, mustBook(t, s, p).in)
	server.HSet(key, "paused_until", after(time.Hour))
	assert.Equal(t, time.Hour, mustBook(t, s, p).in)
	assert.Equal(t, after(time.Hour+time.Second), server.HGet(key, "full_at"))
}

func TestLongQueueBooksOnlyItsHeadAndStillFailsFast(t *testing.T) {
	server, s, _ := stoppedFleet(t)
	require.NoError(t, s.Wait(t.Context(), "all", time.Hour, 1))
	for range 50 {
		go func() { _ = s.Wait(t.Context(), "all", time.Hour, 1) }()
	}
	line := s.lines.of(pace{bucket: "all", interval: time.Hour, burst: 1})
	require.Eventually(t, func() bool { return line.waiting.Load() == 49 && line.lastTurn.Load() != nil }, time.Minute, time.Millisecond)
	assert.Equal(t, strconv.FormatInt(redisStart.Add(2*time.Hour).UnixMicro(), 10), server.HGet("partnerbill:v1:rate:{all}", "full_at"))

	ctx, cancel := context.WithTimeout(t.Context(), 49*time.Hour+30*time.Minute)
	defer cancel()
	assert.ErrorIs(t, s.Wait(ctx, "all", time.Hour, 1), context.DeadlineExceeded)
}
