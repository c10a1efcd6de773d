// Package settings is how the clients read what api's options have set.
package settings

import (
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
)

type (
	// Client is what an [api.Option] sets.
	Client = options.Client[api.Limiter, api.TokenStore, api.Journal, api.CallReport]
	// Journal is the part of a Client that is about the journal.
	Journal = options.Journal[api.Journal]
	// Call is what an [api.CallOption] sets.
	Call = options.Call[api.Proposal]
)

// DefaultJournal is what a client has without the options about the journal.
var DefaultJournal = Journal{Retention: journal.DefaultRetention, SettlingTime: 15 * time.Minute}

// CallOf applies call options.
func CallOf(opts []api.CallOption) Call {
	if len(opts) == 0 { // the usual case, kept off the heap
		return Call{}
	}
	var call Call
	for _, opt := range opts {
		if opt != nil {
			opt(&call)
		}
	}
	return call
}

// WatchHeader is a call option that shows watch the header of each reply. Put it after the caller's, whose capture it keeps.
func WatchHeader(watch func(http.Header)) api.CallOption {
	return func(call *Call) {
		capture := call.Capture
		call.Capture = func(status int, header http.Header, body string) {
			if watch(header); capture != nil {
				capture(status, header, body)
			}
		}
	}
}
