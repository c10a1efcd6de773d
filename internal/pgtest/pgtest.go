//go:build integration && unix

// Package pgtest starts real PostgreSQL servers on loopback, each for the length of one test.
// Importing it registers the driver "pgx".
package pgtest

import (
	"context"
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	_ "github.com/jackc/pgx/v5/stdlib" // the driver
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/loopback"
)

// Password is that of the superuser, postgres. Give it to the roles that a test makes, too.
const Password = "s3cret-of-the-test"

const (
	patience = time.Minute
	tick     = 20 * time.Millisecond
)

// Server is one PostgreSQL, with the default settings for durability. Its data outlasts [Server.Kill].
type Server struct {
	tb        testing.TB
	dir, port string
	config    []string
	owner     *syscall.Credential // nil unless the test runs as root, which PostgreSQL refuses to

	process *os.Process // nil while it is down
	exited  chan struct{}
}

// Start returns a server that answers. Each of config is a setting, such as "fsync=off". It takes a second or two.
func Start(tb testing.TB, config ...string) *Server {
	tb.Helper()
	dir, err := os.MkdirTemp("", "pgtest") //nolint:usetesting // another user cannot enter the test's own
	require.NoError(tb, err)
	s := &Server{tb: tb, dir: dir, port: loopback.FreePort(tb), config: config}
	tb.Cleanup(s.remove)
	if os.Geteuid() == 0 {
		account, err := user.Lookup("postgres")
		require.NoError(tb, err, "as root, the tests run PostgreSQL as the user that its package makes")
		s.owner = new(syscall.Credential)
		_, err = fmt.Sscan(account.Uid+" "+account.Gid, &s.owner.Uid, &s.owner.Gid)
		require.NoError(tb, err)
		require.NoError(tb, os.Chown(dir, int(s.owner.Uid), int(s.owner.Gid)))
	}
	require.NoError(tb, os.WriteFile(filepath.Join(dir, "password"), []byte(Password), 0o644)) //nolint:gosec // for that user to read
	out, err := s.command("initdb", "-D", "data", "-U", "postgres", "--pwfile", "password", "--auth", "scram-sha-256",
		"--no-sync", "--no-locale", "-E", "UTF8").CombinedOutput()
	require.NoError(tb, err, "%s", out)
	s.Restart()
	return s
}

// Addr returns the host and port.
func (s *Server) Addr() string { return net.JoinHostPort(loopback.Host, s.port) }

// URL returns the superuser's connection string.
func (s *Server) URL() string {
	return "postgres://postgres:" + Password + "@" + s.Addr() + "/postgres?sslmode=disable"
}

// DB returns a new pool of the superuser's connections.
func (s *Server) DB() *sql.DB { return Open(s.tb, s.URL()) }

// Open returns a pool that is closed with the test.
func Open(tb testing.TB, url string) *sql.DB {
	tb.Helper()
	db, err := sql.Open("pgx", url)
	require.NoError(tb, err)
	tb.Cleanup(func() { _ = db.Close() })
	return db
}

// Kill stops the server as a crash would, with SIGKILL for each of its processes.
func (s *Server) Kill() {
	if s.process == nil {
		return
	}
	_ = s.process.Signal(syscall.SIGSTOP) // so that it starts no more, and keeps their ids
	// Each is in a process group of its own. Without /proc, they end by themselves when they miss their parent.
	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", s.process.Pid))
	for child := range strings.FieldsSeq(string(children)) {
		if pid, err := strconv.Atoi(child); err == nil {
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
	}
	s.stop(syscall.SIGKILL)
}

// Restart kills the server if it runs, starts it on its port, and returns when it has recovered its data.
func (s *Server) Restart() {
	s.tb.Helper()
	s.Kill()
	db, err := sql.Open("pgx", s.URL())
	require.NoError(s.tb, err)
	defer db.Close()
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	for s.launch(); db.PingContext(ctx) != nil; {
		select {
		case <-s.exited: // it refuses to start while a process of the last one is left
			time.Sleep(10 * tick)
			s.launch()
		case <-time.After(tick):
		case <-ctx.Done():
			log, _ := os.ReadFile(filepath.Join(s.dir, "log"))
			require.FailNow(s.tb, "PostgreSQL did not start", "%s", log)
		}
	}
}

// RestartAsReplica is [Server.Restart] as a standby whose primary is gone.
func (s *Server) RestartAsReplica() {
	s.tb.Helper()
	require.NoError(s.tb, os.WriteFile(filepath.Join(s.dir, "data", "standby.signal"), nil, 0o644)) //nolint:gosec // for its user to read
	s.Restart()
}

func (s *Server) launch() {
	s.tb.Helper()
	args := []string{"-D", "data", "-h", loopback.Host, "-p", s.port, "-k", "", "-c", "dynamic_shared_memory_type=mmap"}
	for _, setting := range s.config {
		args = append(args, "-c", setting)
	}
	log, err := os.Create(filepath.Join(s.dir, "log"))
	require.NoError(s.tb, err)
	defer log.Close()
	server, exited := s.command("postgres", args...), make(chan struct{})
	server.Stderr = log
	require.NoError(s.tb, server.Start())
	s.process, s.exited = server.Process, exited
	go func() { _ = server.Wait(); close(exited) }()
}

func (s *Server) stop(signal os.Signal) {
	_ = s.process.Signal(signal)
	<-s.exited
	s.process = nil
}

func (s *Server) remove() {
	defer os.RemoveAll(s.dir)
	if s.exited == nil {
		return
	}
	if s.process == nil { // only a server that is asked to stop gives back its shared memory
		s.Restart()
	}
	s.stop(syscall.SIGQUIT)
}

func (s *Server) command(name string, args ...string) *exec.Cmd {
	s.tb.Helper()
	program, err := exec.LookPath(name)
	if debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/" + name); len(debian) > 0 {
		program, err = debian[len(debian)-1], nil
	}
	require.NoError(s.tb, err, "the integration tests need PostgreSQL: on Debian, apt-get install postgresql")
	cmd := exec.CommandContext(context.Background(), program, args...) //nolint:gosec // the test's own arguments
	cmd.Dir, cmd.Env, cmd.SysProcAttr = s.dir, []string{"LC_ALL=C"}, &syscall.SysProcAttr{Credential: s.owner}
	return cmd
}
