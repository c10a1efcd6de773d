// Package contract holds the public clients, the specs and the sandbox to one another.
// Every request and reply in its tests is validated against the spec.
package contract
