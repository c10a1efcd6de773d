package sandbox

import (
	"io"
)

// ExampleHeader is "true" on a reply that is only the spec's example, since the sandbox has no behaviour for the
// operation yet. The request was checked as any other, and a write is in the ledger, but nothing else has changed.
const ExampleHeader = "X-Sandbox-Example"

// example is a reply from a spec.
type example struct {
	status            int
	contentType, body string
}

// answerWithExample reports whether the operation being served has an example to answer with.
func (l *lockedReply) answerWithExample() bool {
	reply, ok := examples[l.op]
	if !ok {
		return false
	}
	if l.op.Write {
		l.sandbox.record("", "")
	}
	l.Header().Set(ExampleHeader, "true")
	if reply.contentType != "" {
		l.Header().Set("Content-Type", reply.contentType)
	}
	l.WriteHeader(reply.status)
	_, _ = io.WriteString(l, reply.body) // it fails only if the caller has gone
	return true
}
