// Package ordering tests that orders are bought once, and reported truly, when many requests fail.
package ordering
