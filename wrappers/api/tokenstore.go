package api

import (
	"bytes"
	"context"
	"fmt"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// TokenStore keeps tokens between clients, processes or runs. Packages filestore and redisstore have one each.
//
// A key is made of lower-case letters, digits and dashes, and holds no secret. A value is a secret, carries its own
// format version, and must not expire: it can hold the only copy of a rotating refresh token.
// A TokenStore is safe for concurrent use.
type TokenStore interface {
	// Lock blocks until the caller alone holds key, or ctx ends. The lock lasts until unlock, even if ctx ends first.
	// It must not outlast a holder that dies.
	Lock(ctx context.Context, key string) (unlock func(), err error)
	// Load returns the value of key, or nil if there is none.
	Load(ctx context.Context, key string) ([]byte, error)
	// Save replaces the value of key, whole or not at all.
	Save(ctx context.Context, key string, value []byte) error
}

// NewMemoryTokenStore returns a TokenStore in memory. Share one between the clients of a process that use the same credentials.
func NewMemoryTokenStore() TokenStore { return &memoryStore{values: map[string]func() []byte{}} }

type memoryStore struct {
	locks  wait.Locks
	mu     sync.Mutex
	values map[string]func() []byte // behind a func, which fmt cannot print
}

func (s *memoryStore) Lock(ctx context.Context, key string) (func(), error) {
	unlock, err := s.locks.Lock(ctx, key)
	if err != nil {
		return nil, fmt.Errorf("waiting for the lock: %w", err)
	}
	return unlock, nil
}

func (s *memoryStore) Load(_ context.Context, key string) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if value := s.values[key]; value != nil {
		return value(), nil
	}
	return nil, nil
}

func (s *memoryStore) Save(_ context.Context, key string, value []byte) error {
	value = bytes.Clone(value)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.values[key] = func() []byte { return bytes.Clone(value) }
	return nil
}
