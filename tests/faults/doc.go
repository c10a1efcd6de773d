// Package faults tests the public clients against networks and vendors that misbehave.
//
// Tests of time and of reply shapes run in a synctest bubble on a transport that dials nothing. Tests of what net/http
// may send twice use sockets on loopback.
package faults
