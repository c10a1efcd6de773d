package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
)

// readBody lets read go through the body before it is sent. A body that cannot seek is first moved to a temporary file.
func (c *call) readBody(ctx context.Context, read func(io.Reader) error) error {
	if c.body.seeker == nil {
		if err := c.copyBody(ctx); err != nil {
			return err
		}
	}
	return c.readBodyOnce(ctx, read)
}

// readBodyOnce has the same limit on stalling as an attempt.
func (c *call) readBodyOnce(ctx context.Context, read func(io.Reader) error) error {
	_, watchdog := watch(ctx, c.settings.Timeout)
	defer watchdog.stop()
	body, _, err := c.body.open(watchdog)
	if err == nil {
		err = read(body)
	}
	if err != nil {
		return fmt.Errorf("not sent: reading the file: %w", watchdog.explain(err))
	}
	return nil
}

func (c *call) copyBody(ctx context.Context) error {
	file, err := os.CreateTemp("", "partnerbill-upload-*")
	if err != nil {
		return fmt.Errorf("not sent: copying the file, which cannot seek: %w", err)
	}
	gone := os.Remove(file.Name()) == nil // at once, so that a crash leaves nothing; Windows refuses
	c.discardCopy = func() {
		if _ = file.Close(); !gone {
			_ = os.Remove(file.Name())
		}
	}
	err = c.readBodyOnce(ctx, func(body io.Reader) error {
		_, copyErr := io.Copy(file, body)
		_, seekErr := file.Seek(0, io.SeekStart)
		return errors.Join(copyErr, seekErr)
	})
	if err == nil {
		c.body = newBody(file, nil, nil)
	}
	return err
}

// releaseBody gives the body's source back to the caller, or removes its copy.
func (c *call) releaseBody(ctx context.Context) {
	if c.body.release(ctx); c.discardCopy != nil {
		c.discardCopy()
	}
}
