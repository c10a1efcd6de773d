-- Starts the scripts of a lock's holder. claim reports whether the lock is still the holder's, and takes it back if
-- Redis has forgotten that: it lost its data, or came back from a snapshot that is older than the lease.
local token = KEYS[1]
local holder, term, taken_at = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])

local function claim()
  local lock = redis.call('HMGET', token, 'holder', 'taken_at', 'held_until')
  if lock[1] == holder then
    return true
  end
  -- The first release leaves taken_at as it finds it, so only held_until shows that it has come since a loss.
  if (tonumber(lock[2]) or 0) >= taken_at or (tonumber(lock[3]) or 0) > taken_at + term then
    return false
  end
  redis.call('HSET', token, 'holder', holder, 'taken_at', taken_at, 'saves', 0)
  return true
end

