// Package filestore keeps tokens and the journal of writes in files, so that they last from one run to the next and the
// processes of one machine share them. Give [New] to [api.WithTokenStore], and [NewJournal] to [api.WithJournal].
// [NewCache] keeps replies that Zoom will not give twice.
//
// The files are not encrypted: their permissions are all that protects them. Windows ignores those, so there choose a
// directory inside the user's profile.
package filestore

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// The names carry the format version. Files of every released version must stay readable.
const (
	tokenSuffix = ".v1.token"
	lockSuffix  = ".v1.lock"
)

const (
	keyAlphabet = "abcdefghijklmnopqrstuvwxyz0123456789-"
	// lockPoll is how often a lock is tried, since a context cannot end a blocking wait for one.
	lockPoll = 10 * time.Millisecond
)

var errNoDirectory = errors.New("filestore: the directory's name is empty")

// Store is an [api.TokenStore] in one directory. It is safe for concurrent use, also by several processes.
type Store struct{ dir string }

var _ api.TokenStore = (*Store)(nil)

// New returns a store in dir, which should be on a local disk. It touches no file.
//
// A missing directory is created on first use with mode 0700; one that exists keeps its mode. Files have mode 0600.
func New(dir string) *Store { return &Store{dir: dir} }

// Lock blocks until the caller alone holds key, or ctx ends. The operating system frees the lock of a holder that dies.
func (s *Store) Lock(ctx context.Context, key string) (unlock func(), err error) {
	path, err := s.path(key, lockSuffix)
	if err != nil {
		return nil, err
	}
	if err := makeDir(s.dir); err != nil {
		return nil, fmt.Errorf("filestore: %w", err)
	}
	// The file is never removed: a waiter that had opened it would lock another file than the next one to come.
	lock := flock.New(path, flock.SetPermissions(0o600))
	if _, err := lock.TryLockContext(ctx, lockPoll); err != nil {
		return nil, fmt.Errorf("filestore: waiting for the lock: %w", err)
	}
	return sync.OnceFunc(func() { _ = lock.Unlock() }), nil
}

// Load returns the value of key, or nil if there is none.
func (s *Store) Load(_ context.Context, key string) ([]byte, error) {
	return s.load(key, tokenSuffix)
}

func (s *Store) load(key, suffix string) ([]byte, error) {
	path, err := s.path(key, suffix)
	if err != nil {
		return nil, err
	}
	value, err := os.ReadFile(path) //nolint:gosec // the key has been checked
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("filestore: %w", err)
	}
	return value, nil
}

// Save replaces the value of key, whole or not at all, and returns when it is on the disk.
func (s *Store) Save(_ context.Context, key string, value []byte) error {
	return s.save(key, tokenSuffix, value)
}

func (s *Store) save(key, suffix string, value []byte) error {
	path, err := s.path(key, suffix)
	if err != nil {
		return err
	}
	if err := replaceFile(path, value); err != nil {
		return fmt.Errorf("filestore: %w", err)
	}
	return nil
}

func (s *Store) path(key, suffix string) (string, error) {
	switch {
	case s.dir == "":
		return "", errNoDirectory
	case key == "" || strings.Trim(key, keyAlphabet) != "":
		return "", errors.New("filestore: a key must be made of lower-case letters, digits and dashes")
	}
	return filepath.Join(s.dir, key+suffix), nil
}
