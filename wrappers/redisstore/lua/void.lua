-- Returns 1 if a booked turn is void, since the bucket is paused or its rate has been lowered; else 0. It may run twice.
local rate, learned, turns = KEYS[1], KEYS[3], KEYS[4]
local turn, refused_at = ARGV[1], tonumber(ARGV[2])

local paused = now < (tonumber(redis.call('HGET', rate, 'paused_until')) or 0)
local lowered = refused_at < (tonumber(redis.call('HGET', learned, 'refused_at')) or 0)
if paused or lowered then
  redis.call('ZREM', turns, turn)
  return 1
end
return 0
