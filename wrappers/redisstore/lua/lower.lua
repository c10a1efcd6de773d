-- Stores a bucket's lowered rate. That voids the turns that are booked, so the next one is after the pause.
-- Running twice ends the pause a little later.
local rate, spare, learned, turns = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local lowered, previous, pause, lifetime = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])

redis.call('HSET', learned, 'refused_at', now, 'rate', lowered, 'previous', previous)
redis.call('PEXPIRE', learned, math.ceil(lifetime / 1000))
redis.call('HSET', rate, 'full_at', now + pause)
redis.call('PEXPIRE', rate, math.max(redis.call('PTTL', rate), math.ceil(pause / 1000) + 1))
redis.call('DEL', spare)
redis.call('ZREMRANGEBYSCORE', turns, now + 1, '+inf')
return 1
