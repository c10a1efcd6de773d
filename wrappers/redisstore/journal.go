package redisstore

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// journalTimeout bounds one exchange with Redis about a write. It allows for Redis flushing to a slow disk.
const journalTimeout = 4 * time.Second

var (
	journalLoadScript    = newScript("journal_load")
	journalSwapScript    = newScript("journal_swap")
	journalPendingScript = newScript("journal_pending")
)

// Journal is an [api.Journal] on Redis. It is safe for concurrent use. While Redis is down, no write with a key is sent.
//
// If Redis loses a record, a write that is repeated with its key is sent again. So run Redis with "appendonly yes",
// "appendfsync always" and "maxmemory-policy noeviction". The first write logs a warning if it finds otherwise: see
// [Journal.Risks]. Replication is asynchronous even then, so a failover can lose the newest records.
type Journal struct {
	prefixFault

	store     *Store
	client    redis.UniversalClient
	inspected *atomic.Bool
}

var _ api.Journal = (*Journal)(nil)

// NewJournal returns a journal on client, which stays the caller's to close. It makes no request. Only journals with the same
// [WithKeyPrefix] share their records. A Zoom or Zoho client fails to start with a journal whose prefix cannot work on a
// Cluster.
func NewJournal(client redis.UniversalClient, opts ...Option) *Journal {
	store := New(client, opts...)
	return &Journal{store.prefixFault, store, client, new(atomic.Bool)}
}

// Load returns the value of id and its age by Redis's clock, or nil if there is none.
func (j *Journal) Load(ctx context.Context, id string) (value []byte, age time.Duration, err error) {
	reply, err := j.store.run(ctx, journalTimeout, journalLoadScript, j.keys(id)).Slice()
	if errors.Is(err, redis.Nil) {
		return nil, 0, nil
	} else if err != nil {
		return nil, 0, fmt.Errorf("redisstore: %w", err)
	}
	text, microseconds := reply[0].(string), reply[1].(int64)
	return []byte(text), time.Duration(microseconds) * time.Microsecond, nil
}

// Swap stores value if id still has the value old.
func (j *Journal) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error) {
	j.warnOfRisks(ctx)
	milliseconds := keep.Milliseconds()
	if keep%time.Millisecond > 0 { // up, since 0 is for ever
		milliseconds++
	}
	if swapped, err = j.store.run(ctx, journalTimeout, journalSwapScript, j.keys(id), id, string(old), string(value), milliseconds).Bool(); err != nil {
		return false, fmt.Errorf("redisstore: %w", err)
	}
	return swapped, nil
}

// Pending returns the ids of the values that never expire.
func (j *Journal) Pending(ctx context.Context) ([]string, error) {
	ids, err := j.store.run(ctx, journalTimeout, journalPendingScript, []string{j.pendingKey()}).StringSlice()
	if err != nil {
		return nil, fmt.Errorf("redisstore: %w", err)
	}
	return ids, nil
}

// pendingKey is the set of pending ids. Each record shares its hash tag, so that one script can change both on a Cluster.
// That puts a journal on one node, which the vendors' rate limits keep far from busy.
func (j *Journal) pendingKey() string { return j.store.key("journal", "writes") }

func (j *Journal) keys(id string) []string {
	return []string{j.pendingKey() + ":" + id, j.pendingKey()}
}
