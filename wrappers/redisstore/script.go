package redisstore

import (
	"context"
	"embed"
	"fmt"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

// Everything is a script, even a read, since a client may send plain reads to a replica that lags.
// go-redis sends a command again when the reply is lost, so each script says what running twice does.
var (
	bookScript     = newScript("book")
	giveBackScript = newScript("giveback")
	pauseScript    = newScript("pause")
	voidScript     = newScript("void")

	lockScript   = newScript("lock")
	renewScript  = newScript("claim", "renew")
	unlockScript = newScript("unlock")
	loadScript   = newScript("load")
	saveScript   = newScript("claim", "save")
)

//go:embed lua/*.lua
var sources embed.FS

// clock starts every script. All times are microseconds by Redis's clock, so the fleet's own clocks need not agree.
const clock = "local time = redis.call('TIME'); local now = time[1] * 1000000 + time[2]; "

// newScript joins the named files into one script.
func newScript(names ...string) *redis.Script {
	script := []byte(clock)
	for _, name := range names {
		source, err := sources.ReadFile("lua/" + name + ".lua")
		if err != nil {
			panic(err)
		}
		script = append(script, source...)
	}
	return redis.NewScript(string(script))
}

// run gives a script's reply, unless timeout passes or ctx ends first. The script may then still run.
func (s *Store) run(ctx context.Context, timeout time.Duration, script *redis.Script, keys []string, args ...any) *redis.Cmd {
	if err := invalid.SetupFaultOf(s); err != nil && len(keys) > 1 {
		return redis.NewCmdResult(nil, err)
	}
	cmd := await(ctx, timeout, func(ctx context.Context) *redis.Cmd { return script.Run(ctx, s.client, keys, args...) })
	s.lookForNewPrimary(ctx, cmd.Err())
	return cmd
}

// await does its own waiting because go-redis, once it reads from a socket, ignores cancellation, and by default deadlines too.
func await(ctx context.Context, timeout time.Duration, ask func(context.Context) *redis.Cmd) *redis.Cmd {
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, silenceError(timeout))
	defer cancel()
	reply := make(chan *redis.Cmd, 1)
	go func() { reply <- ask(ctx) }()
	select {
	case cmd := <-reply:
		if cmd.Err() == nil || ctx.Err() == nil {
			return cmd
		}
	case <-ctx.Done():
	}
	return redis.NewCmdResult(nil, context.Cause(ctx))
}

// silenceError is not [context.DeadlineExceeded], which callers would take for their own deadline.
type silenceError time.Duration

func (d silenceError) Error() string {
	return fmt.Sprintf("no reply from Redis in %v", time.Duration(d))
}
