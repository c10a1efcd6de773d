// Package docs runs the samples in the README and in docs/ against the sandbox, as a reader would, and follows their links.
// docs/architecture.md says how to write a sample so that it is run.
package docs
