package cli

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These need a process of their own, since net/http reads the proxy settings once.

func zoomAt(t *testing.T, url string) environment {
	return environment{
		"HOME": t.TempDir(), "ZOOM_ACCOUNT_ID": "account", "ZOOM_CLIENT_ID": "client", "ZOOM_CLIENT_SECRET": "secret",
		"ZOOM_BASE_URL": url + "/v2", "ZOOM_TOKEN_URL": url + "/oauth/token",
	}
}

func TestDoctorNamesWhatAProxyWants(t *testing.T) {
	for status, want := range map[int]string{
		http.StatusProxyAuthRequired: "the proxy wants a login.*\n.*HTTPS_PROXY",
		http.StatusForbidden:         `the proxy refuses to connect \(HTTP 403\)`,
	} {
		proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }))
		defer proxy.Close()
		env := zoomAt(t, "https://zoom.invalid") // only the proxy is dialled
		env["HTTPS_PROXY"] = proxy.URL
		out, _ := env.run(t, 1, "doctor")
		assert.Regexp(t, want, out)

		if status == http.StatusProxyAuthRequired { // one that answers in the vendor's place
			out, _ = zoomAt(t, proxy.URL).run(t, 1, "doctor")
			assert.Regexp(t, want, out)
		}
	}
}

func TestDoctorNamesWhatIsWrongWithTLS(t *testing.T) {
	start := func(config *tls.Config) string {
		server := httptest.NewUnstartedServer(http.NotFoundHandler())
		server.Config.ErrorLog, server.TLS = log.New(io.Discard, "", 0), config
		if config == nil {
			server.Start()
		} else {
			server.StartTLS()
		}
		t.Cleanup(server.Close)
		return strings.Replace(server.URL, "http:", "https:", 1)
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	malformed := start(&tls.Config{MinVersion: tls.VersionTLS12, GetConfigForClient: func(*tls.ClientHelloInfo) (*tls.Config, error) {
		return &tls.Config{MinVersion: tls.VersionTLS12, Certificates: []tls.Certificate{{Certificate: [][]byte{[]byte("no DER")}, PrivateKey: key}}}, nil
	}})
	malformedProxy := zoomAt(t, "https://zoom.invalid")
	malformedProxy["HTTPS_PROXY"] = malformed
	untrusted := start(&tls.Config{MinVersion: tls.VersionTLS12})
	behindProxy := zoomAt(t, "https://zoom.invalid")
	behindProxy["HTTPS_PROXY"] = untrusted
	for want, env := range map[string]environment{
		"certificate is not trusted.*\n.*SSL_CERT_FILE": zoomAt(t, untrusted),
		"the proxy's certificate is not trusted":        behindProxy,
		"the host's certificate cannot be parsed":       zoomAt(t, malformed),
		"the proxy's certificate cannot be parsed":      malformedProxy,
		"does not speak TLS":                            zoomAt(t, start(nil)),
		"refused the TLS handshake":                     zoomAt(t, start(&tls.Config{MinVersion: tls.VersionTLS10, MaxVersion: tls.VersionTLS10})),
	} {
		out, _ := env.run(t, 1, "doctor")
		assert.Regexp(t, want, out)
	}
}
