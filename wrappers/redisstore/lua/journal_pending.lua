-- Returns the ids of the records that never expire. It changes nothing.
return redis.call('SMEMBERS', KEYS[1])
