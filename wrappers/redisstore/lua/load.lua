-- Returns a token's value, or nil.
return redis.call('HGET', KEYS[1], 'value')
