// Package outside runs a user's test in a module of its own, which can reach only what this module exports.
// Its test has the build tag integration.
package outside
