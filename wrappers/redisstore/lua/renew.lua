-- Extends a lease and returns 1, or returns 0 if another has held the lock since. It may run twice.
-- No holder at all means that Redis has lost its data.
local token = KEYS[1]
local holder, term = ARGV[1], tonumber(ARGV[2])

if (redis.call('HGET', token, 'holder') or holder) ~= holder then
  return 0
end
redis.call('HSET', token, 'holder', holder, 'held_until', now + term)
return 1
