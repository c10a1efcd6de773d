// Package cli holds the flags and steps that commands share: those of a report, of a single call, and of a write.
//
// [WriteFlags.Send] is the only way in which a command changes anything at a vendor. It shows the request, asks, and turns the
// outcome into an exit status. Whether a write may be sent is for the library to say.
package cli
