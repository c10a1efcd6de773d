-- Offers a booked turn to the next caller. Running twice offers it once or, if it was taken in between, to one more.
local rate, spare, learned, turns = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local turn, refused_at = ARGV[1], tonumber(ARGV[2])

if refused_at < (tonumber(redis.call('HGET', learned, 'refused_at')) or 0) then
  return 1 -- the rate has been lowered, and the turn is void
end
redis.call('ZREM', turns, turn)
redis.call('ZADD', spare, turn, turn)
redis.call('ZREMRANGEBYSCORE', spare, '-inf', now)
redis.call('PEXPIRE', spare, redis.call('PTTL', rate))
return 1
