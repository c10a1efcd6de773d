//go:build integration

package redisstore

import (
	"bytes"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

func TestTheFirstSwapNamesEachSettingThatCanLoseARecord(t *testing.T) {
	const safe = "appendonly yes\nappendfsync always\n"
	for config, want := range map[string]string{
		"":                                     "appendonly yes",
		"appendonly yes":                       "appendfsync always",
		safe + "no-appendfsync-on-rewrite yes": "no-appendfsync-on-rewrite no",
		safe + "maxmemory 1gb\nmaxmemory-policy volatile-lru": "maxmemory-policy noeviction",
		`rename-command CONFIG ""`:                            "appendonly yes",
		safe + `rename-command CONFIG ""`:                     "could not be checked",
		safe:                                                  "",
	} {
		var log bytes.Buffer
		j := NewJournal(redistest.Start(t, config).Client(), WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
		for _, id := range []string{"a", "b"} {
			_, err := j.Swap(t.Context(), id, nil, []byte("intent"), 0)
			require.NoError(t, err)
		}

		assert.Contains(t, log.String(), want, config)
		assert.Equal(t, min(len(want), 1), strings.Count(log.String(), "\n"), config)
	}
}

func TestRisksAreReadOnACluster(t *testing.T) {
	risks, err := NewJournal(redistest.Cluster(t)).Risks(t.Context())

	assert.NoError(t, err)
	assert.Len(t, risks, 1)
}
