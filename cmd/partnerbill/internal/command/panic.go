package command

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// explainPanic says what became of a write, and where the bug is. Call it from the function that has recovered.
// It quotes only the runtime's own errors, since any other value may hold a secret.
func explainPanic(ctx context.Context, value any) error {
	cause := fmt.Sprintf("a panic of type %T", value)
	if own, ok := value.(runtime.Error); ok {
		cause = own.Error()
	}
	status, write := exit.Failed, ""
	switch last := exit.LastWord(ctx); {
	case exit.StatusOf(last) == exit.Unknown:
		status, write = exit.Unknown, "A write may have taken effect: see 'partnerbill journal' before you run this again.\n"
	case exit.StatusOf(last) == exit.Partial:
		status, write = exit.Partial, "A write has taken effect: do not make it again.\n"
	}
	return exit.With(status, errors.New("a bug stopped the command: "+cause+"\n"+write+"Please report it, with these lines:"+callers()))
}

// callers is the stack without the arguments that [runtime.Stack] shows.
func callers() string {
	var lines strings.Builder
	counters := make([]uintptr, 20)
	const own = 4 // runtime.Callers, this, explainPanic and its caller
	frames := runtime.CallersFrames(counters[:runtime.Callers(own, counters)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		fmt.Fprintf(&lines, "\n  %s:%d", frame.Function, frame.Line)
	}
	return lines.String()
}
