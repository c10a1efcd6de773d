// Package ordering tests that a write takes effect once, and is reported truly, when requests, senders and journals fail.
package ordering
