-- Stores a value, extends the lease and returns 1, or returns 0 if another has held the lock since.
-- The saves of a lease are numbered, so that one that runs twice or late does not undo the next.
local number, value = tonumber(ARGV[4]), ARGV[5]

if not claim() then
  return 0
end
if number > (tonumber(redis.call('HGET', token, 'saves')) or 0) then
  redis.call('HSET', token, 'value', value, 'saves', number, 'held_until', now + term)
end
return 1
