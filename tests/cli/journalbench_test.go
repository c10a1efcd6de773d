//go:build integration && unix

package cli

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/pgtest"
	"github.com/partnerbill/partnerbill/sandbox"
)

const finishedRecords = 100_000

// shellWriter returns a function that runs the command for one write with a new key, on the journal of that setting.
func shellWriter(b *testing.B, setting string) func() time.Duration {
	sb := sandbox.Start(b, sandbox.Empty())
	server := httptest.NewServer(sb)
	b.Cleanup(server.Close)
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}})
	home := b.TempDir()
	body := filepath.Join(home, "body.json")
	require.NoError(b, os.WriteFile(body, []byte(`{"type": "yearly", "increasing_hosts": 1}`), 0o600))
	account, client, secret := sb.ZoomCredentials()
	return func() time.Duration {
		cmd := exec.CommandContext(b.Context(), binary, "billing", "plans", "update-base", customer.SubAccountID, "--body", body, "--yes", "--key", rand.Text())
		cmd.Env = []string{
			setting, "HOME=" + home, "ZOOM_BASE_URL=" + server.URL + "/v2", "ZOOM_TOKEN_URL=" + server.URL + "/oauth/token",
			"ZOOM_ACCOUNT_ID=" + account, "ZOOM_CLIENT_ID=" + client, "ZOOM_CLIENT_SECRET=" + secret,
		}
		began := time.Now()
		out, err := cmd.CombinedOutput()
		require.NoError(b, err, "%s", out)
		return time.Since(began)
	}
}

// compareWrites runs the two by turns, so that a change in the machine's pace falls on both alike.
func compareWrites(b *testing.B, empty, full func() time.Duration) {
	first := full()
	var onEmpty, onFull time.Duration
	for b.Loop() {
		onEmpty += empty()
		onFull += full()
	}
	b.ReportMetric(float64(onFull)/float64(b.N), "ns/op")
	b.ReportMetric(float64(onFull)/float64(onEmpty), "100k/none")
	b.ReportMetric(first.Seconds(), "s/first-write")
}

// Each journal is filled with copies of the record of a real write. The empty one has only the benchmark's own records, so give
// it a count, such as -benchtime 100x. The first write after the filling is reported apart.
func BenchmarkWriteFromTheShell(b *testing.B) {
	b.Run("files", func(b *testing.B) {
		dir := b.TempDir()
		empty, full := shellWriter(b, "PARTNERBILL_JOURNAL_DIR="+b.TempDir()), shellWriter(b, "PARTNERBILL_JOURNAL_DIR="+dir)
		empty()
		full()
		files, err := filepath.Glob(filepath.Join(dir, "*", "*.record"))
		require.NoError(b, err)
		require.NotEmpty(b, files)
		record, err := os.ReadFile(files[0])
		require.NoError(b, err)
		for n := range finishedRecords { // where an older release would put them, with no index
			id := fmt.Sprintf("zoom-%032x", n)
			shelf := filepath.Join(dir, fmt.Sprintf("%02x", crc32.ChecksumIEEE([]byte(id))%256))
			require.NoError(b, os.MkdirAll(shelf, 0o700))
			require.NoError(b, os.WriteFile(filepath.Join(shelf, id+".record"), record, 0o600))
		}
		compareWrites(b, empty, full)
	})
	b.Run("postgres", func(b *testing.B) {
		server := pgtest.Start(b)
		run := func(statement string) {
			_, err := server.DB().ExecContext(b.Context(), statement)
			require.NoError(b, err)
		}
		run("CREATE SCHEMA empty")
		setting := "PARTNERBILL_JOURNAL_URL=" + server.URL()
		empty, full := shellWriter(b, setting+"&search_path=empty"), shellWriter(b, setting+"&search_path=public")
		empty()
		full()
		// Each is pending first, as a real one is, and nothing vacuums what that leaves in the index.
		run("ALTER TABLE partnerbill_journal SET (autovacuum_enabled = off)")
		run(fmt.Sprintf(`INSERT INTO partnerbill_journal SELECT 'zoom-' || md5(n::text), version, value, stored, NULL
			FROM (SELECT * FROM partnerbill_journal LIMIT 1) AS one, generate_series(1, %d) AS n`, finishedRecords))
		run("UPDATE partnerbill_journal SET expires = now() + '90 days'")
		run("ANALYZE partnerbill_journal")
		compareWrites(b, empty, full)
	})
}
