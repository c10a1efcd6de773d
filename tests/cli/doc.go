// Package cli tests the built command from outside, against a sandbox on loopback.
package cli
