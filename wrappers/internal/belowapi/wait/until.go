package wait

import (
	"context"
	"time"
)

// Until calls done, with pauses between, until it reports true. It fails when limit has passed or ctx has ended.
// One call may take half of the limit, so that a request that hangs does not use up all of it.
func Until(ctx context.Context, limit time.Duration, pauses Backoff, done func(context.Context) bool) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for tries := 0; ctx.Err() == nil; tries++ {
		bounded, stop := context.WithTimeout(ctx, limit/2)
		finished := done(bounded)
		if stop(); finished {
			return nil
		}
		if err := Sleep(ctx, pauses.After(tries)); err != nil {
			return err
		}
	}
	return ctx.Err()
}
