-- Takes a token's lock and returns 1, or returns 0 if another holds it. Running twice finds it already taken.
local token = KEYS[1]
local holder, term = ARGV[1], tonumber(ARGV[2])

local lock = redis.call('HMGET', token, 'holder', 'held_until')
if lock[1] ~= holder then
  if now < (tonumber(lock[2]) or 0) then
    return 0
  end
  redis.call('HSET', token, 'holder', holder, 'saves', 0)
end
redis.call('HSET', token, 'held_until', now + term)
return 1
