// Package api holds what the Zoom and Zoho clients share. It makes no calls itself.
//
//   - Errors: match a class such as [ErrNotFound] with errors.Is, and read the vendor's words from an [*Error].
//     After a write, check for [ErrOutcomeUnknown] first.
//   - Options: an [Option] adjusts a client, as [ReadOnly] does, and a [CallOption] one call, as [IdempotencyKey] does.
//   - Shared state: a [Journal] records writes so that none is made twice, a [TokenStore] keeps tokens, and a [Limiter] paces
//     requests. Each is in memory by default. Packages filestore and redisstore have ones that outlast the process.
package api
