-- Stores a value, extends the lease and returns 1, or returns 0 if another has held the lock since.
-- The saves of a lease are numbered, so that one that runs twice or late does not undo the next.
local token = KEYS[1]
local holder, term, number, value = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]

local lock = redis.call('HMGET', token, 'holder', 'saves')
if (lock[1] or holder) ~= holder then
  return 0
end
if number > (tonumber(lock[2]) or 0) then
  redis.call('HSET', token, 'value', value, 'saves', number, 'holder', holder, 'held_until', now + term)
end
return 1
