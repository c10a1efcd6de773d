-- Pauses a bucket, unless it is paused for longer. Running twice ends the pause a little later.
local rate = KEYS[1]
local length = tonumber(ARGV[1])

if now + length > (tonumber(redis.call('HGET', rate, 'paused_until')) or 0) then
  redis.call('HSET', rate, 'paused_until', now + length)
  redis.call('PEXPIRE', rate, math.max(redis.call('PTTL', rate), math.ceil(length / 1000) + 1))
end
return 1
