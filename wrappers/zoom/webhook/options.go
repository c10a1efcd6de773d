package webhook

import (
	"errors"
	"log/slog"
	"slices"
	"time"
)

// Option adjusts a [Handler].
type Option func(*config)

type config struct {
	keys        []key
	window      time.Duration
	maxBodySize int64
	logger      *slog.Logger
}

// WithPreviousSecret accepts a second secret token, while the app changes from one to the other. It must not be empty.
func WithPreviousSecret(secret string) Option {
	return func(c *config) { c.keys = append(c.keys, newKey(secret)) }
}

// WithReplayWindow sets how far a request's timestamp may be from the local clock, either way. The default is five minutes.
func WithReplayWindow(d time.Duration) Option {
	return func(c *config) { c.window = d }
}

// WithMaxBodySize limits a request's body, in bytes. The default is 1 MiB.
func WithMaxBodySize(bytes int64) Option {
	return func(c *config) { c.maxBodySize = bytes }
}

// WithLogger sets the log of events that were not handled, and of requests that were refused. The default is [slog.Default], so
// that a panic in the receiver is always reported. The handler logs no secret, signature or body.
func WithLogger(logger *slog.Logger) Option {
	return func(c *config) { c.logger = logger }
}

func (c *config) check() error {
	switch {
	case slices.ContainsFunc(c.keys, func(k key) bool { return k == nil }):
		return errors.New("a secret is empty, so anyone could sign an event: give the app's secret token")
	case c.window <= 0:
		return errors.New("the replay window is not positive")
	case c.maxBodySize <= 0:
		return errors.New("the body size limit is not positive")
	}
	return nil
}
