-- Extends a lease and returns 1, or returns 0 if another has held the lock since. It may run twice.
if not claim() then
  return 0
end
redis.call('HSET', token, 'held_until', now + term)
return 1
