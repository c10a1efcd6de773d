// Package soak tests that processes that share a journal, and are killed at random, buy each purchase once.
// Run it with make soak.
package soak
