//go:build integration && unix

package soak

import (
	"database/sql"
	"testing"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/internal/pgtest"
	"github.com/partnerbill/partnerbill/internal/redistest"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/pgstore"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
)

// backend is a kind of journal.
type backend struct {
	// start returns where the journal is, and a function that ends its server, if it has one, with SIGKILL and starts it again.
	start func(*testing.T) (place string, crash func())
	open  func(place string) (api.Journal, error)
}

var backends = map[string]backend{
	"files": {
		start: func(t *testing.T) (string, func()) { return t.TempDir(), func() {} },
		open:  func(dir string) (api.Journal, error) { return filestore.NewJournal(dir), nil },
	},
	"redis": {
		start: func(t *testing.T) (string, func()) {
			server := redistest.Start(t, "appendonly yes", "appendfsync always", "maxmemory-policy noeviction")
			return server.Addr(), server.Restart
		},
		open: func(addr string) (api.Journal, error) {
			return redisstore.NewJournal(redis.NewClient(&redis.Options{Addr: addr, PoolSize: callersPerWorker})), nil
		},
	},
	"postgresql": {
		start: func(t *testing.T) (string, func()) {
			server := pgtest.Start(t)
			return server.URL(), server.Restart
		},
		open: func(url string) (api.Journal, error) {
			const connections = 16 // of the server's 100, for each worker and the operator
			db, err := sql.Open("pgx", url)
			if err != nil {
				return nil, err
			}
			db.SetMaxOpenConns(connections)
			db.SetMaxIdleConns(connections)
			return pgstore.NewJournal(db), nil
		},
	},
}
