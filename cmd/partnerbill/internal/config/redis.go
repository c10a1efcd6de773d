package config

import (
	"log/slog"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
)

// redisServer opens what the command keeps on Redis.
//
// Its fields name no type of go-redis. With one in [Settings], each package that imports this one takes seconds longer to compile.
type redisServer struct {
	shared  func(*slog.Logger) (options []api.Option, release func())
	journal func(*slog.Logger) Journal
}

// redis returns nil if none is set.
func (e *environment) redis() *redisServer {
	url := e.get("PARTNERBILL_REDIS_URL")
	if url == "" {
		return nil
	}
	options, err := redis.ParseURL(url)
	if err != nil { // which may quote the password
		e.refuse("PARTNERBILL_REDIS_URL is not of the form redis://[user:password@]host:port[/db]")
		return nil
	}
	connect := func() (client *redis.Client, release func()) {
		logging.Disable() // we report an outage once, where go-redis would for every connection
		client = redis.NewClient(options)
		return client, func() { _ = client.Close() }
	}
	return &redisServer{
		shared: func(log *slog.Logger) ([]api.Option, func()) {
			client, release := connect()
			store := redisstore.New(client, redisstore.WithLogger(log))
			return []api.Option{api.WithLimiter(store), api.WithTokenStore(store)}, release
		},
		journal: func(log *slog.Logger) Journal {
			client, release := connect()
			journal := redisstore.NewJournal(client, redisstore.WithLogger(log))
			return Journal{Journal: journal, Place: "Redis at " + options.Addr, Close: release, Kind: JournalRedis, risks: journal.Risks}
		},
	}
}
