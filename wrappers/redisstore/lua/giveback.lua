-- Offers a booked turn to the next caller. Running twice offers it once or, if it was taken in between, to one more.
local rate, spare = KEYS[1], KEYS[2]
local turn = ARGV[1]

redis.call('ZADD', spare, turn, turn)
redis.call('ZREMRANGEBYSCORE', spare, '-inf', now)
redis.call('PEXPIRE', spare, redis.call('PTTL', rate))
return 1
