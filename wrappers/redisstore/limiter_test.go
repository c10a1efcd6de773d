//go:build integration

package redisstore

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

func TestEachOutageIsReportedOnceAndEndsByItself(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	s, log := logged(server.Client())
	pace := func() { assert.NoError(t, s.Wait(t.Context(), "bucket", time.Millisecond, 1)) }

	for outages := 1; outages <= 2; outages++ {
		server.Kill()
		pace()
		pace()
		server.Restart()
		require.Eventually(t, func() bool { pace(); return log.count("INFO") == outages }, 20*time.Second, 10*time.Millisecond)
		assert.Equal(t, outages, log.count("WARN"))
	}
}

func TestRedisThatRefusesWritesIsOneOutage(t *testing.T) {
	t.Parallel()
	s, log := logged(redistest.Start(t, "min-replicas-to-write 1").Client())

	assert.Never(t, func() bool {
		return s.Wait(context.WithoutCancel(t.Context()), "bucket", time.Millisecond, 1) != nil || log.count("INFO") > 0
	}, 3*probeEvery, 10*time.Millisecond)
	assert.Equal(t, 1, log.count("WARN"))
}

func TestTurnsAreBookedOneIntervalApartAndUsedOnce(t *testing.T) {
	s := New(redistest.Start(t).Client())
	p := pace{bucket: "bucket", interval: time.Minute, burst: 1}
	book := func() turn {
		booked, ok, err := s.book(t.Context(), p, learned{})
		require.NoError(t, err)
		require.True(t, ok)
		return booked
	}
	first, second, third := book(), book(), book()
	s.giveBack(t.Context(), p, second)

	minute := time.Minute.Microseconds()
	assert.Equal(t, []int64{minute, 2 * minute, minute, 3 * minute},
		[]int64{second.at - first.at, third.at - first.at, book().at - first.at, book().at - first.at})
}
