-- Ends a lease, unless the lock is another's by now. It may run twice.
local token = KEYS[1]
local holder = ARGV[1]

if redis.call('HGET', token, 'holder') == holder then
  redis.call('HDEL', token, 'held_until')
end
return 1
