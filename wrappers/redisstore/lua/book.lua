-- Books a bucket's next turn by the generic cell rate algorithm. Running twice wastes a turn.
-- Returns the turn's time and the wait for it, or nothing if that is longer than a patience that is not negative.
-- If the caller's interval is from another estimate than the bucket's, it books nothing and returns the one number 0.
local rate, spare, learned, turns = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local interval, burst, patience = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local refused_at, history = tonumber(ARGV[4]), tonumber(ARGV[5])

if refused_at ~= (tonumber(redis.call('HGET', learned, 'refused_at')) or 0) then
  return {0}
end

local state = redis.call('HMGET', rate, 'full_at', 'paused_until')
local start = math.max(now, tonumber(state[2]) or 0)
local full_at = math.max(start, tonumber(state[1]) or 0)
local turn = math.max(start, full_at - (burst - 1) * interval)

local given_back = redis.call('ZRANGEBYSCORE', spare, start, turn, 'LIMIT', 0, 1)[1]
turn = tonumber(given_back) or turn
if patience >= 0 and turn - now > patience then
  return {}
end

if given_back then
  redis.call('ZREM', spare, given_back)
else
  redis.call('HSET', rate, 'full_at', full_at + interval)
  redis.call('PEXPIRE', rate, math.ceil((full_at + interval - now) / 1000) + 1)
end
redis.call('ZREMRANGEBYSCORE', turns, '-inf', now - history)
redis.call('ZADD', turns, turn, turn)
redis.call('PEXPIRE', turns, math.ceil((turn - now + history) / 1000))
return {turn, turn - now}
