package doctor

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/http"
	"regexp"
)

// proxyRefusal is how the clients report a proxy that would not open a connection.
type proxyRefusal interface {
	error
	ProxyStatus() int
}

func proxyLogin() Check {
	return failure("connection", "the proxy wants a login, or refuses the one that it got (HTTP 407)",
		"set HTTPS_PROXY to http://user:password@host:port, with special characters percent-encoded")
}

// networkFault stands in for the error's own text, which holds hosts and paths.
func (v vendor) networkFault(err error) Check {
	peer, settings := "host", v.urls
	op, _ := errors.AsType[*net.OpError](err)
	if op != nil && op.Op == "proxyconnect" {
		peer, settings = "proxy", "HTTPS_PROXY"
	}
	check := failure("connection", "the connection was refused or broken", "check the network, any proxy, and "+settings)
	proxy, _ := errors.AsType[proxyRefusal](err)
	certificate, _ := errors.AsType[x509.CertificateInvalidError](err)
	switch {
	case proxy != nil && proxy.ProxyStatus() == http.StatusProxyAuthRequired:
		return proxyLogin()
	case proxy != nil:
		check.Detail = fmt.Sprintf("the proxy refuses to connect (HTTP %d)", proxy.ProxyStatus())
		check.Fix = "have the proxy allow " + v.name + "'s hosts, or correct HTTPS_PROXY"
	case has[*net.DNSError](err):
		check.Detail = "the " + peer + "'s name cannot be resolved"
	case has[x509.HostnameError](err):
		check.Detail = "the " + peer + "'s certificate is for another name"
	case certificate.Reason == x509.Expired:
		check.Detail, check.Fix = "the "+peer+"'s certificate has expired, or is not valid yet", "check this machine's clock, and any proxy"
	case has[*tls.CertificateVerificationError](err):
		check.Detail = "the " + peer + "'s certificate is not trusted"
		check.Fix = "if a proxy inspects TLS, add its root certificate to the system's, or on Linux name it in SSL_CERT_FILE; else check " + settings
	case unreadableCertificate.MatchString(err.Error()):
		check.Detail = "the " + peer + "'s certificate cannot be parsed, or has a key that cannot be used"
		check.Fix = "if a proxy inspects TLS, have it issue a well-formed certificate; else check " + settings
	case errors.Is(err, http.ErrSchemeMismatch), has[tls.RecordHeaderError](err):
		check.Detail = "the " + peer + " does not speak TLS"
	case op != nil && op.Op == "remote error":
		check.Detail = "the " + peer + " refused the TLS handshake: it may want a client certificate, or another version of TLS"
	case errors.Is(err, context.DeadlineExceeded):
		check.Detail = "no reply came in time"
	case peer == "proxy":
		check.Detail = "the connection to the proxy was refused or broken"
	}
	return check
}

// unreadableCertificate has to match words, since crypto/tls gives these errors no type.
var unreadableCertificate = regexp.MustCompile(`\btls: (failed to parse|server sent|server's|invalid signature by the server) certificate`)

func has[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
