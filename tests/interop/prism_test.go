//go:build integration

package interop_test

import (
	"bufio"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const logTimeout = 2 * time.Minute

var (
	listening = regexp.MustCompile(`Prism is listening on (http://127\.0\.0\.1:\d+)`)
	complaint = regexp.MustCompile(`(?i)violation|\s(error|fatal)\s{2}|\[VALIDATOR].*\swarning\s{2}`)
)

// prism is a running Prism that serves one spec. It is stopped when the test ends.
type prism struct {
	url string
	log <-chan string
}

func startPrism(t *testing.T, root string) prism {
	t.Helper()
	cmd := tool(t, "prism", "mock", "--errors", "--host", "127.0.0.1", "--port", "0", "--multiprocess=false", root)
	output, err := cmd.StdoutPipe()
	require.NoError(t, err)
	cmd.Stderr = cmd.Stdout
	require.NoError(t, cmd.Start())

	// The buffer holds the whole log of a test, so Prism never waits for its reader.
	log := make(chan string, 10_000)
	go func() {
		defer close(log)
		for lines := bufio.NewScanner(output); lines.Scan(); {
			log <- lines.Text()
		}
	}()
	t.Cleanup(func() { _ = cmd.Wait() }) // the end of the test kills it, which is its error

	p := prism{log: log}
	_, found := p.readUntil(t, listening)
	p.url = found[1]
	return p
}

// readUntil returns the log up to the first line that matches, and the match.
func (p prism) readUntil(t *testing.T, last *regexp.Regexp) (before, match []string) {
	t.Helper()
	timeout := time.After(logTimeout)
	for {
		select {
		case line, running := <-p.log:
			require.True(t, running, "Prism has ended:\n%s", strings.Join(before, "\n"))
			if match := last.FindStringSubmatch(line); match != nil {
				return before, match
			}
			before = append(before, line)
		case <-timeout:
			t.Fatalf("Prism has not logged %q:\n%s", last, strings.Join(before, "\n"))
		}
	}
}

// judge makes the calls on Prism, and returns all that it holds against them.
func (p prism) judge(t *testing.T, all []calls.Call) (findings []string) {
	t.Helper()
	for _, call := range all {
		transport := &spec.Transport{Next: http.DefaultTransport}
		if call.Name == "Zoom.Billing.InvoiceReports.Download" {
			// Zoom chooses between the status and the file by a parameter, and Prism only by this header.
			transport.Next = scripted.Transport(func(r *http.Request) (*http.Response, error) {
				r = r.Clone(r.Context())
				r.Header.Set("Accept", call.Reply.ContentType)
				return http.DefaultTransport.RoundTrip(r)
			})
		}
		clients := calls.NewClients(t, p.url, api.WithHTTPClient(&http.Client{Transport: transport}), api.WithRetries(0))
		if _, err := call.Do(t.Context(), clients); err != nil {
			findings = append(findings, fmt.Sprintf("%s: %v", call.Name, err))
		}
		if err := transport.Violations(); err != nil {
			findings = append(findings, "kin-openapi: "+err.Error())
		}
		for _, e := range transport.Exchanges() {
			if violations := e.Header.Get("Sl-Violations"); violations != "" {
				findings = append(findings, "header: "+violations)
			}
		}
	}
	for _, line := range p.logSoFar(t) {
		if complaint.MatchString(line) {
			findings = append(findings, "log: "+line)
		}
	}
	return findings
}

// logSoFar marks the end of the log with one more request, since Prism may log a call after it has answered.
func (p prism) logSoFar(t *testing.T) []string {
	t.Helper()
	const mark = "/end-of-log"
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, p.url+mark, nil)
	require.NoError(t, err)
	reply, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	require.NoError(t, reply.Body.Close())
	log, _ := p.readUntil(t, regexp.MustCompile(mark))
	return log
}

func TestPrismFindsNoViolationInAnyOperation(t *testing.T) {
	byAPI := map[string][]calls.Call{}
	for _, call := range slices.Concat(calls.All(), []calls.Call{
		calls.Named("Zoom.Billing.Plans.UpdateBase").WithOptions(zoom.Multipart()),
		calls.Named("Zoom.Billing.Plans.CancelBase").WithOptions(zoom.Multipart()),
		calls.Named("Zoom.Commerce.Orders.Create").WithOptions(zoom.InvoiceOwner("A-100002")),
	}) {
		if strings.Contains(call.Operation.Path, "?") {
			continue // Prism routes by the path alone, and would answer for the operation that shares it
		}
		byAPI[call.Operation.API] = append(byAPI[call.Operation.API], call)
	}
	for name, all := range byAPI {
		t.Run(name, func(t *testing.T) {
			findings := startPrism(t, root(specs, name)).judge(t, all)

			assert.Empty(t, findings, strings.Join(findings, "\n"))
		})
	}
}

func TestPrismFindsAPlantedFault(t *testing.T) {
	for name, fault := range map[string]struct{ file, sound, faulty string }{
		"in a request": {"zoom-billing/common.yaml", "schema: { type: string }", "schema: { type: integer }"},
		"in a reply":   {"zoom-billing/contacts.yaml", "city: { type: string", "city: { type: integer"},
	} {
		t.Run(name, func(t *testing.T) {
			p := startPrism(t, root(planted(t, fault.file, fault.sound, fault.faulty), "zoom-billing"))

			findings := p.judge(t, []calls.Call{calls.Named("Zoom.Billing.Contacts.Get")})

			assert.Regexp(t, `(?s)Contacts.Get: .*header: .*must be integer.*log: `, strings.Join(findings, "\n"))
		})
	}
}
