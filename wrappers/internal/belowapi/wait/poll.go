package wait

import (
	"context"
	"time"
)

// Poll calls done until it reports true or fails. After try n, counted from 0, it sleeps for pause(n), and fails if [Sleep] does.
func Poll(ctx context.Context, pause func(n int) time.Duration, done func() (bool, error)) error {
	for n := 0; ; n++ {
		if finished, err := done(); finished || err != nil {
			return err
		}
		if err := Sleep(ctx, pause(n)); err != nil {
			return err
		}
	}
}
