-- Takes a token's lock and returns when it did, or returns 0 if another holds it. Running twice finds it already taken.
-- That time grows with each holder, even if Redis's clock is set back.
local token = KEYS[1]
local holder, term = ARGV[1], tonumber(ARGV[2])

local lock = redis.call('HMGET', token, 'holder', 'held_until', 'taken_at')
local taken_at = tonumber(lock[3]) or 0
if lock[1] ~= holder then
  if now < (tonumber(lock[2]) or 0) then
    return 0
  end
  taken_at = math.max(now, taken_at + 1)
  redis.call('HSET', token, 'holder', holder, 'taken_at', taken_at, 'saves', 0)
end
redis.call('HSET', token, 'held_until', now + term)
return taken_at
