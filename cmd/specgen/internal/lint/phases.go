package lint

import (
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	noPhases  = "none"
	addPhases = "add x-phases, as in { in_progress: [submitted], succeeded: [completed], failed: [failed] }"
)

// phases refuses a status of which the client could not tell whether it ends a wait.
func (l *linter) phases(name string, schema *spec.Node) {
	phases := schema.Get("x-phases")
	switch isStatus := l.IsStatus(name); {
	case !isStatus && phases != nil:
		l.fault(phases, "make it an enum of strings whose name ends in Status", "only a status has phases")
	case !isStatus, phases.Text() == noPhases:
	case phases == nil || phases.Text() != "" || phases.IsList():
		l.fault(schema, addPhases+", or x-phases: none if nobody waits for it", "the statuses have no phases")
	default:
		l.eachHasOnePhase(schema.Get("enum"), phases)
	}
}

func (l *linter) eachHasOnePhase(enum, phases *spec.Node) {
	l.keys(phases, string(wire.PhaseInProgress), string(wire.PhaseNeedsAction), string(wire.PhaseSucceeded), string(wire.PhasePartial), string(wire.PhaseFailed))
	phaseOf := map[string]string{}
	for phase, statuses := range phases.Entries() {
		if len(statuses.Items()) == 0 {
			l.fault(statuses, "list its statuses in brackets, or leave it out", "the phase has no statuses")
		}
		for _, status := range statuses.Items() {
			folded := wire.FoldStatus(status.Text())
			if first := phaseOf[folded]; first != "" {
				l.fault(status, "list it once: any spelling is read", "%q is under %s already", status.Text(), first)
			}
			phaseOf[folded] = phase
		}
	}
	for _, status := range enum.Items() {
		if phaseOf[wire.FoldStatus(status.Text())] == "" {
			l.fault(status, "list it under x-phases", "the status %q has no phase", status.Text())
		}
	}
}

// outcome refuses a reply whose status could report a failure that the client cannot read.
func (l *linter) outcome(op spec.Operation) {
	status := l.Outcome(op)
	if status != nil && (!l.IsStatus(spec.RefName(status)) || l.Keyword(status, "x-phases").Text() == noPhases) {
		l.fault(status, "refer to an enum whose name ends in Status, and "+addPhases, "the status that %s returns has no phases", op.ID)
	}
}
