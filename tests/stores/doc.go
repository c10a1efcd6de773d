// Package stores tests what processes share: one suite for every token store, one for every limiter, and the stored formats.
//
// With the build tag integration the suites also run on Redis, and real processes work side by side against the sandbox.
package stores
