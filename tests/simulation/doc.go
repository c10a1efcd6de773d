// Package simulation tests the write protocol from outside. Real clients share a journal and write to the sandbox in simulated
// time, while the journal, the network and the clients themselves fail. Afterwards the sandbox's ledger is held against what
// the callers were told.
//
// A seed decides everything in a run, so a failure replays, and prints each of its steps:
//
//	go test ./tests/simulation -run TestSeeds -first 4711 -seeds 1
//
// Run it in full with make simulate.
package simulation
