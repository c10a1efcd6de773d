// Package interop has three tools that we did not write judge ours. Redocly lints the specs. The client calls every
// operation on Prism, which serves the specs with validation on. Rivet, Zoom's own SDK, calls each of its Commerce
// endpoints on the sandbox.
//
// The tests have the build tag integration, and need Node and "npm ci" in this folder.
package interop
