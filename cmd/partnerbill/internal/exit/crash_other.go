//go:build !unix

package exit

import "runtime/debug"

// AbortOnCrash makes a crash that nothing can recover end the process in the system's own way.
// Go's own status for it is 2, which would tell a script that nothing was sent.
func AbortOnCrash() { debug.SetTraceback("crash") }
