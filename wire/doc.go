// Package wire holds the value types that the generated packages share.
//
// Programs meet three of them in requests and replies: [Decimal] for an exact amount, [Date] for a calendar day, and [Time] for
// an instant. Each keeps the vendor's spelling, and can be unset, which is not the same as zero.
//
// The rest describes operations to the clients, the sandbox and the command. Start at [Operation].
package wire
