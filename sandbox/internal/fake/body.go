package fake

import (
	"context"
	"encoding/json"
)

type bodyKey struct{}

// WithBody returns the context of a request that has that body.
func WithBody(ctx context.Context, body []byte) context.Context {
	return context.WithValue(ctx, bodyKey{}, body)
}

// SentEmpty reports whether the request's JSON has "" for a field, which its Go type cannot tell from an absent one.
func SentEmpty(ctx context.Context, field string) bool {
	body, _ := ctx.Value(bodyKey{}).([]byte)
	var members map[string]json.RawMessage
	return json.Unmarshal(body, &members) == nil && string(members[field]) == `""`
}
