package doctor

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"io"
	"log"
	"math/big"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These errors are told by their text, which a new release of Go may change.
func TestEachUnusableCertificateIsKnownByTheWordsOfCryptoTLS(t *testing.T) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	another, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	ecOID, unknownOID := []byte("\x2a\x86\x48\xce\x3d\x02\x01"), []byte("\x2a\x86\x48\xce\x3d\x02\x7f")
	certify := func(public any) []byte {
		der, err := x509.CreateCertificate(rand.Reader, &x509.Certificate{}, &x509.Certificate{}, public, key)
		require.NoError(t, err)
		return der
	}
	for name, der := range map[string][]byte{
		"malformed":        []byte("no DER"),
		"too large a key":  certify(&rsa.PublicKey{N: new(big.Int).SetBit(big.NewInt(1), 9000, 1), E: 65537}),
		"unsupported key":  bytes.Replace(certify(key.Public()), ecOID, unknownOID, 1),
		"not the server's": certify(another.Public()),
	} {
		t.Run(name, func(t *testing.T) {
			server := httptest.NewUnstartedServer(http.NotFoundHandler())
			server.Config.ErrorLog = log.New(io.Discard, "", 0)
			server.TLS = &tls.Config{MinVersion: tls.VersionTLS12, GetConfigForClient: func(*tls.ClientHelloInfo) (*tls.Config, error) {
				return &tls.Config{MinVersion: tls.VersionTLS12, Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: key}}}, nil
			}}
			server.StartTLS()
			defer server.Close()

			dialer := tls.Dialer{Config: &tls.Config{InsecureSkipVerify: true}} // to reach the checks that follow trust
			_, err := dialer.DialContext(t.Context(), "tcp", server.Listener.Addr().String())
			require.Error(t, err)
			assert.Contains(t, vendor{}.networkFault(err).Detail, "cannot be parsed, or has a key that cannot be used", err)
		})
	}
}
