package redisstore

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

// checkPrefix refuses a prefix with which a Cluster would put the keys of one script on different nodes.
// A Cluster places a key by the text between its first "{" and the next "}" or, if that is empty, by all of it.
func (s *Store) checkPrefix() error {
	_, tag, opened := strings.Cut(s.prefix, "{")
	if _, cluster := s.client.(*redis.ClusterClient); !cluster || !opened || strings.Index(tag, "}") > 0 {
		return nil
	}
	return invalid.Setting(fmt.Errorf(`redisstore: the key prefix %q cannot work on a Cluster: remove its "{", or put a name between it and a "}"`, s.prefix))
}

// lookForNewPrimary has a Cluster's client read the slot map again after a node has been silent.
// go-redis does that by itself for a node that refuses connections, but stays with a frozen one for up to a minute.
func (s *Store) lookForNewPrimary(ctx context.Context, err error) {
	_, silent := errors.AsType[silenceError](err)
	if cluster, ok := s.client.(interface{ ReloadState(context.Context) }); ok && (silent || errors.Is(err, os.ErrDeadlineExceeded)) {
		cluster.ReloadState(ctx) // in the background
	}
}
