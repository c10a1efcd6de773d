//go:build integration

package stores

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	// jobVariable makes the test binary a worker.
	jobVariable      = "FLEET_TEST_JOB"
	readersPerWorker = 3
)

// job is what a worker needs to know.
type job struct {
	URL, Customer                             string
	AccountID, ClientID, Secret, RefreshToken string
	Redis                                     string // its address; without one, tokens go to Dir
	Dir                                       string
	Tier                                      zoom.Tier // without one, the workers have to find the limit
}

func TestMain(m *testing.M) {
	encoded, isWorker := os.LookupEnv(jobVariable)
	if !isWorker {
		m.Run()
		return
	}
	if err := work(encoded); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// work reads as fast as it may, until a read fails or its standard input ends.
func work(encoded string) error {
	var j job
	if err := json.Unmarshal([]byte(encoded), &j); err != nil {
		return err
	}
	zc, err := j.client()
	if err != nil {
		return err
	}
	running, stop := context.WithCancel(context.Background())
	go func() {
		defer stop()
		_, _ = io.Copy(io.Discard, os.Stdin)
	}()
	readers, running := errgroup.WithContext(running)
	for range readersPerWorker {
		readers.Go(func() error {
			for running.Err() == nil {
				if _, err := zc.Billing.SubAccounts.Get(context.Background(), j.Customer); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return readers.Wait()
}

func (j job) client() (*zoom.Client, error) {
	opts := []api.Option{api.WithBaseURL(j.URL + "/v2"), api.WithTokenURL(j.URL + tokenPath)}
	if j.Tier != "" {
		opts = append(opts, zoom.WithTier(j.Tier))
	}
	if j.Redis == "" {
		opts = append(opts, api.WithTokenStore(filestore.New(j.Dir)))
	} else {
		store := redisstore.New(redis.NewClient(&redis.Options{Addr: j.Redis}))
		opts = append(opts, api.WithTokenStore(store), api.WithLimiter(store))
	}
	if j.RefreshToken != "" {
		return zoom.New(zoom.RefreshToken(j.ClientID, j.Secret, j.RefreshToken), opts...)
	}
	return zoom.New(zoom.ServerToServer(j.AccountID, j.ClientID, j.Secret), opts...)
}

type worker struct {
	process *exec.Cmd
	stdin   io.Closer
	log     strings.Builder // to be read once it has ended
}

type workers []*worker

// startWorkers starts n processes, none of which outlasts the test.
func startWorkers(tb testing.TB, n int, j job) workers {
	tb.Helper()
	encoded, err := json.Marshal(j)
	require.NoError(tb, err)
	program, err := os.Executable()
	require.NoError(tb, err)
	started := make(workers, n)
	for i := range started {
		w := &worker{process: exec.CommandContext(tb.Context(), program)}
		w.process.Env, w.process.Stderr = append(os.Environ(), jobVariable+"="+string(encoded)), &w.log
		w.stdin, err = w.process.StdinPipe()
		require.NoError(tb, err)
		require.NoError(tb, w.process.Start())
		tb.Cleanup(w.kill)
		started[i] = w
	}
	return started
}

func (w *worker) kill() {
	_ = w.process.Process.Kill()
	_ = w.process.Wait()
}

// finish lets the reads in progress end, and checks that none has failed or hangs.
func (ws workers) finish(tb testing.TB) {
	tb.Helper()
	for _, w := range ws {
		_ = w.stdin.Close()
	}
	for _, w := range ws {
		overdue := time.AfterFunc(patience, func() { _ = w.process.Process.Kill() })
		err := w.process.Wait()
		overdue.Stop()
		assert.NoError(tb, err, w.log.String())
	}
}
