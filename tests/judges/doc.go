// Package judges has two tools that we did not write judge the specs and the client: Redocly lints the specs, and the
// client calls every operation on Prism, which serves them with validation on.
//
// The tests have the build tag integration, and need Node and "npm ci" in this folder.
package judges
