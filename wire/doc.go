// Package wire holds the value types that the generated packages share: exact amounts, dates and times as the vendors
// spell them, and the description of an operation.
package wire
