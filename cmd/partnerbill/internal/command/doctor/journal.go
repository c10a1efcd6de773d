package doctor

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// checkJournal says which journal is in use, and whether it is safe. It stores no record, and makes no table.
func checkJournal(ctx context.Context, settings config.Settings) Check {
	const name = "journal"
	journal, err := settings.Journal()
	if err != nil {
		return Check{Verdict: Note, Name: name, Detail: "it has no place, so no write can be sent", Fix: "set PARTNERBILL_JOURNAL_DIR"}
	}
	defer journal.Close()
	risks, err := journal.Risks(ctx)
	check, where := Check{Verdict: Note, Name: name, Lines: risks}, string(journal.Kind)
	switch {
	case err != nil && journal.Kind == config.JournalRedis:
		check.Detail = where + ", whose settings could not be read"
		check.Fix = "see that 'partnerbill journal' works, and that Redis has appendonly yes, appendfsync always and maxmemory-policy noeviction"
	case err != nil:
		check.Detail = where + ", which cannot be used, so no write can be sent"
		check.Fix = "check that it can be reached and written; 'partnerbill journal' shows its place, and why it cannot be read"
		if errors.Is(err, api.ErrJournal) { // pgstore's own words, which have no type, and quote no setting
			_, why, _ := strings.Cut(err.Error(), api.ErrJournal.Error()+": ")
			check.Lines, check.Fix = slices.Concat(risks, []string{why}), "see docs/journal.md"
		}
		if journal.Kind != config.JournalDefault { // who has chosen none may only want the reports
			check.Verdict = Fail
		}
	case len(risks) > 0:
		check.Detail, check.Fix = where+", and not safe", "change what is named above, since a lost record is a key that can buy again"
	default:
		check.Verdict, check.Detail = OK, where+safety[journal.Kind]
	}
	return check
}

var safety = map[config.JournalKind]string{
	config.JournalMemory:   ", until the sandbox ends",
	config.JournalDefault:  "; safe for one machine, on a local disk",
	config.JournalFolder:   "; safe for one machine, on a local disk",
	config.JournalRedis:    "; safe in a crash, but not in a failover",
	config.JournalPostgres: "; safe in a crash",
}
