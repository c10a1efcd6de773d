package config

import (
	"log/slog"
	"os"
	"path/filepath"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
)

// Shared returns the options for what runs of the command share: the token cache, or tokens and pacing on Redis.
// What cannot be used is a warning in log. The sandbox's settings share nothing. Call release when the clients are done.
func (s Settings) Shared(log *slog.Logger) (options []api.Option, release func()) {
	options, release = []api.Option{api.WithLogger(log)}, func() {}
	if s.isolated {
		return options, release
	}
	if s.redis != nil {
		logging.Disable() // the store warns once of an outage, where go-redis would for every connection
		client := redis.NewClient(s.redis)
		store := redisstore.New(client, redisstore.WithLogger(log))
		return append(options, api.WithLimiter(store), api.WithTokenStore(store)), func() { _ = client.Close() }
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		log.Warn("tokens are not cached between runs", "error", err)
		return options, release
	}
	return append(options, api.WithTokenStore(filestore.New(filepath.Join(cache, "partnerbill")))), release
}
