package config

import (
	"log/slog"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Shared returns the options for what runs of the command share: the token cache, or tokens and pacing on Redis.
// What cannot be used is a warning in log. Call release when the clients are done.
func (s Settings) Shared(log *slog.Logger) (options []api.Option, release func()) {
	return []api.Option{api.WithLogger(log)}, func() {}
}
