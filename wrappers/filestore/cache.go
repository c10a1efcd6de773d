package filestore

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

const (
	cacheSuffix = ".v1.cache"
	// cacheLife is well beyond the time for which any reply is of use.
	cacheLife = 24 * time.Hour
)

// Cache keeps a vendor's replies in one directory, for the statement of package reseller.
// It is safe for concurrent use, also by several processes.
type Cache struct {
	dir     string
	cleared sync.Once
}

// NewCache returns a cache in dir. It touches no file. Its first Save removes the values that are over a day old.
//
// A missing directory is created on first use with mode 0700; one that exists keeps its mode. Files have mode 0600.
func NewCache(dir string) *Cache { return &Cache{dir: dir} }

// Load returns the value of key, or nil if there is none.
func (c *Cache) Load(_ context.Context, key string) ([]byte, error) {
	return New(c.dir).load(key, cacheSuffix)
}

// Save replaces the value of key, whole or not at all, and returns when it is on the disk.
func (c *Cache) Save(_ context.Context, key string, value []byte) error {
	c.cleared.Do(c.removeOld)
	return New(c.dir).save(key, cacheSuffix, value)
}

// removeOld also takes the drafts that a killed process left. What it cannot remove does no harm, and is tried again next time.
func (c *Cache) removeOld() {
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.Contains(entry.Name(), cacheSuffix) && time.Since(info.ModTime()) > cacheLife {
			_ = os.Remove(filepath.Join(c.dir, entry.Name()))
		}
	}
}
