package config

import (
	"log/slog"
	"os"
	"path/filepath"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

// Shared returns the options for what runs of the command share: the token cache, or tokens and pacing on Redis.
// What cannot be used is a warning in log. The sandbox's settings share nothing. Call release when the clients are done.
func (s Settings) Shared(log *slog.Logger) (options []api.Option, release func()) {
	options, release = []api.Option{api.WithLogger(log)}, func() {}
	if s.isolated {
		return options, release
	}
	if s.redis != nil {
		shared, release := s.redis.shared(log)
		return append(options, shared...), release
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		log.Warn("tokens are not cached between runs", "error", err)
		return options, release
	}
	return append(options, api.WithTokenStore(filestore.New(filepath.Join(cache, "partnerbill")))), release
}
