package redisstore

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"
)

// risksTimeout is short, since the first write waits for it.
const risksTimeout = time.Second

// Risks returns a sentence for each setting of Redis under which it can lose a record, such as "appendonly no".
// If some settings cannot be read, as on a service that forbids CONFIG, it returns the risks that it found, and an error.
func (j *Journal) Risks(ctx context.Context) (risks []string, err error) {
	reply := await(ctx, risksTimeout, func(ctx context.Context) *redis.Cmd {
		return redis.NewCmdResult(j.readRisks(ctx))
	})
	risks, _ = reply.Val().([]string)
	if err := reply.Err(); err != nil {
		return risks, fmt.Errorf("redisstore: reading the settings: %w", err)
	}
	return risks, nil
}

func (j *Journal) readRisks(ctx context.Context) (risks []string, err error) {
	node := j.client
	if cluster, ok := node.(*redis.ClusterClient); ok {
		if node, err = cluster.MasterForKey(ctx, j.pendingKey()); err != nil {
			return nil, err
		}
	}
	text, err := node.Info(ctx).Result() // which is allowed where CONFIG is not
	if err != nil {
		return nil, err
	}
	info := map[string]string{}
	for line := range strings.Lines(text) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		info[name] = value
	}
	if limit := info["maxmemory"]; limit != "" && limit != "0" && info["maxmemory_policy"] != "noeviction" {
		risks = append(risks, `a full Redis drops records: set "maxmemory-policy noeviction"`)
	}
	switch info["aof_enabled"] {
	case "":
		return risks, errors.New("INFO does not tell of appendonly")
	case "0":
		return append(risks, `a crash loses the newest records: set "appendonly yes" and "appendfsync always"`), nil
	}
	config, err := node.ConfigGet(ctx, "*appendfsync*").Result()
	if err != nil {
		return risks, err
	}
	if config["appendfsync"] != "always" {
		risks = append(risks, `a power failure loses the newest records: set "appendfsync always"`)
	}
	if config["no-appendfsync-on-rewrite"] == "yes" {
		risks = append(risks, `a power failure during a rewrite loses records: set "no-appendfsync-on-rewrite no"`)
	}
	return risks, nil
}

// warnOfRisks acts only when it is first called.
func (j *Journal) warnOfRisks(ctx context.Context) {
	if j.inspected.Swap(true) {
		return
	}
	risks, err := j.Risks(ctx)
	if len(risks) > 0 {
		j.store.log().WarnContext(ctx, "Redis can lose the journal's records, and then a key buys again", "risks", strings.Join(risks, "; "))
	}
	if err != nil { // no warning: where a service hides its settings, nobody could end it
		j.store.log().InfoContext(ctx, "whether Redis keeps the journal's records could not be checked", "error", err)
	}
}
