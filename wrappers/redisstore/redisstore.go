// Package redisstore lets a fleet of processes share one account's rate limits and tokens through Redis 5 or later:
// a single server, Sentinel or Cluster.
//
//	store := redisstore.New(redisClient)
//	zc, err := zoom.New(credentials, api.WithLimiter(store), api.WithTokenStore(store))
//
// [NewJournal] shares idempotency keys in the same way.
//
// While Redis is down each process paces itself and fetches its own tokens. The exception is a refresh token that rotates, such
// as that of zoom.RefreshToken: no process uses it until Redis is back.
//
// Tokens are stored unencrypted and without expiry. For a refresh token that rotates, Redis must persist its data and not evict
// it.
package redisstore

import (
	"cmp"
	"log/slog"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

// format is the version of the keys and of their fields. Tokens of every released version must stay readable.
const format = "v1"

// Store is an [api.Limiter] and an [api.TokenStore] on Redis. It is safe for concurrent use, so create one and reuse it.
type Store struct {
	prefixFault
	onRefusal

	client redis.Scripter
	prefix string
	logger *slog.Logger

	local  api.Limiter // paces during an outage, and is a pacing.Learner
	outage outage
	lines  lines

	leaseTerm time.Duration
	locks     wait.Locks // lets one goroutine at a time hold or seek a key's lease
	mu        sync.Mutex
	leases    map[string]*lease
}

// prefixFault lets a client refuse the store as its limiter. The alias keeps the embedded field unexported.
type prefixFault = invalid.SetupFault

var (
	_ api.Limiter    = (*Store)(nil)
	_ api.TokenStore = (*Store)(nil)
)

// Option adjusts a [Store] or a [Journal].
type Option func(*Store)

// WithLogger sets where outages and lost locks are reported. The default is [slog.Default].
//
// go-redis reports failed connections by itself, through [redis.SetLogger]. That is process-wide, and left to the caller.
func WithLogger(logger *slog.Logger) Option { return func(s *Store) { s.logger = logger } }

// WithKeyPrefix sets what every key starts with. The default is "partnerbill:".
// Only stores with the same prefix share limits and tokens.
//
// On a Cluster, the first "{" in prefix must begin a hash tag, as in "{shop}:". With "{}:" or "{shop:" the store cannot
// pace, so a client that is given it as a limiter fails to start, with [api.ErrInvalid].
func WithKeyPrefix(prefix string) Option { return func(s *Store) { s.prefix = prefix } }

// New returns a store on client, which stays the caller's to close. It makes no request.
func New(client redis.UniversalClient, opts ...Option) *Store {
	s := &Store{
		client: client, prefix: "partnerbill:", local: api.NewMemoryLimiter(),
		leaseTerm: leaseTerm, leases: map[string]*lease{},
	}
	for _, opt := range opts {
		opt(s)
	}
	s.prefixFault, s.onRefusal = invalid.NewSetupFault(s.checkPrefix()), s.slowDown
	return s
}

// key puts name in braces, so that a Cluster keeps all its keys on one node.
func (s *Store) key(kind, name string) string {
	return s.prefix + format + ":" + kind + ":{" + name + "}"
}

func (s *Store) log() *slog.Logger { return cmp.Or(s.logger, slog.Default()) }
