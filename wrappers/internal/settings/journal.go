package settings

import (
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
)

// Journal is what the options about the journal set.
type Journal struct {
	Storage      journal.Storage // nil for one in memory
	Account      string          // "" for the one that the credentials name
	Retention    time.Duration
	SettlingTime time.Duration
	EveryWrite   bool
}

// DefaultJournal is what a client has without those options.
var DefaultJournal = Journal{Retention: journal.DefaultRetention, SettlingTime: 15 * time.Minute}
