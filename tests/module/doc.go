// Package module tests the repository as a Go module: what its packages import and link and, with the build tag integration,
// that it installs and that a user's own module can use it.
package module
