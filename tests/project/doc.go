// Package project tests the repository as a whole: what its packages link, what its manual says, and that it installs.
package project
