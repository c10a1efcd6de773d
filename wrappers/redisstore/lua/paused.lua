-- Returns 1 if a bucket is paused, else 0.
return now < (tonumber(redis.call('HGET', KEYS[1], 'paused_until')) or 0) and 1 or 0
