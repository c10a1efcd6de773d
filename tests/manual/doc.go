// Package manual runs the samples in the README and in docs/ against the sandbox, as a reader would.
// docs/developing.md says how to write a sample so that it is run.
package manual
