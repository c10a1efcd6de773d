// Package zoho is the client of Zoho Mail for a company that resells or administers it.
//
// Each customer is an organisation, whose id is its zoid; a user's id is its zuid. The client reads what an organisation has
// bought ([Subscriptions]), reads its users' storage and gives a user a plan or more storage ([Storage]). Zoho's partners
// can also list and create their customers' organisations ([Organizations]). It has no method that buys or cancels licences.
// Its types are in package [zohomail].
//
//	zo, err := zoho.New(zoho.EU, zoho.RefreshToken(clientID, clientSecret, refreshToken))
//	...
//	subscription, err := zo.Subscriptions.Get(ctx, zoid)
//
// The client gets tokens, keeps within Zoho's rate limit, and retries what is safe to retry. A write is sent at most once:
// if its error is [api.ErrOutcomeUnknown], it may have taken effect. [api.IdempotencyKey] makes a write safe to repeat.
package zoho
