-- Returns 1 if Redis takes writes. It may run twice.
redis.call('SET', KEYS[1], 1, 'PX', 1000)
return 1
