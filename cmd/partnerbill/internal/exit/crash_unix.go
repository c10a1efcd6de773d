//go:build unix

package exit

import (
	"runtime/debug"
	"syscall"
)

// AbortOnCrash makes a crash that nothing can recover, such as a panic on another goroutine, end the process with SIGABRT.
// Go's own status for it is 2, which would tell a script that nothing was sent. No core is written, as it would hold the secrets.
func AbortOnCrash() {
	_ = syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{}) // a limit can always be lowered
	debug.SetTraceback("crash")
}
