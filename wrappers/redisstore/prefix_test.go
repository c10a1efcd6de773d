package redisstore_test

import (
	"context"
	"errors"
	"net"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestPrefixThatScattersKeysOverAClusterIsRefusedAtTheStart(t *testing.T) {
	noDial := func(context.Context, string, string) (net.Conn, error) {
		return nil, errors.New("this test dials nothing")
	}
	cluster, single := redis.NewClusterClient(&redis.ClusterOptions{Dialer: noDial}), redis.NewClient(&redis.Options{Dialer: noDial})
	defer cluster.Close()
	defer single.Close()
	start := func(option api.Option) error {
		_, err := zoom.New(zoom.StaticToken("token"), option)
		return err
	}
	for prefix, want := range map[string]error{
		"{}:": api.ErrInvalid, "a{b:": api.ErrInvalid, "{}{a}": api.ErrInvalid, "}{": api.ErrInvalid, "": nil, "{shop}:": nil, "a}:": nil, "{a}{}": nil,
	} {
		store := redisstore.New(cluster, redisstore.WithKeyPrefix(prefix))
		assert.ErrorIs(t, start(api.WithLimiter(store)), want, prefix)
		assert.ErrorIs(t, start(api.WithJournal(redisstore.NewJournal(cluster, redisstore.WithKeyPrefix(prefix)))), want, prefix)
		if want != nil {
			assert.ErrorContains(t, store.Wait(t.Context(), "bucket", time.Second, 1), "key prefix")
		}
		assert.NoError(t, start(api.WithTokenStore(store)), "a token has one key, and those that are stored must still open")
		assert.NoError(t, start(api.WithLimiter(redisstore.New(single, redisstore.WithKeyPrefix(prefix)))))
	}
}
